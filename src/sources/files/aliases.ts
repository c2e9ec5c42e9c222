/**
 * What exporters call each field, best name first. Names are compared without case, spaces or punctuation, and a
 * nested name is its path, so "user.screen_name" also covers a "User Screen Name" or "user/screenName" column.
 */
export const ALIASES = {
  text: `note_tweet.text, extended_tweet.full_text, raw_text, raw_content, full_text, legacy.full_text, tweet_text,
    original_text, text, tweet, content, tweet_content, post_text, post_content, rendered_content, summary, body,
    message, post, tweets, embedded_text, texto`,
  id: "id_str, tweet_id, status_id, rest_id, post_id, id, doc_id",
  url: "tweet_url, status_url, twitter_url, post_url, tweet_link, tweet_permalink, post_link, permalink, url, link",
  time: `created_at, tweet_created_at, timestamp_epochs, timestamp_ms, datetime, timestamp, date, posted_at, published_at,
    date_created, tweet_date, tweet_created, post_date, created, date_utc, created_at_utc, time_utc, utc, posted, published, fecha`,
  time_of_day: "time",
  zone: "timezone",
  handle: `author_username, author_screen_name, author_handle, user.screen_name, user.username, screen_name, handle,
    twitter_handle, user_handle, from_user`,
  // Each of these two is the handle in some exports and the display name in others.
  username: "username, usuario",
  author: "author, user, account",
  user_id: "user.id_str, user_id_str, author_user_id, author_id, user_id",
  display_name: "author_name, author_display_name, user.displayname, display_name, fullname, name",
  avatar: `author.profile_image_url, author.profile_picture, user.profile_image_url_https, user.profile_image_url,
    profile_image_url, profile_picture, author_avatar, avatar_url, avatar`,
  followers: `author.public_metrics.followers_count, author.followers_count, author.followers, user.followers_count,
    user_followers, followers_count, follower_count, followers`,
  likes: `public_metrics.like_count, like_count, likes_count, favorite_count, favourite_count, likes, nlikes, favorites,
    favourites, number_of_likes, legacy.favorite_count`,
  retweets: `public_metrics.retweet_count, retweet_count, retweets_count, repost_count, retweets, nretweets, reposts,
    number_of_retweets, legacy.retweet_count`,
  replies: `public_metrics.reply_count, reply_count, replies_count, comment_count, replies, nreplies, comments,
    number_of_replies, legacy.reply_count`,
  quotes: "public_metrics.quote_count, quote_count, quotes_count, quotes, legacy.quote_count",
  engagement: "engagement, engagements, total_engagement",
  smart_engagement: "smart_engagement",
  language: "lang, language",
  links: "entities.urls, outlinks, links, urls",
  reply_to: `in_reply_to_status_id_str, in_reply_to_status_id, in_reply_to_tweet_id, in_reply_to_id, parent_tweet_id,
    referenced_tweets.replied_to.id`,
  quote_of: "quoted_status_id_str, quoted_status_id, quoted_tweet.id, quote.id, quote_id, referenced_tweets.quoted.id",
  conversation: "conversation_id_str, conversation_id",
  references: "referenced_tweets",
  retweeted: "retweeted_status, retweeted_tweet, retweet",
  retweet_of: "referenced_tweets.retweeted.id, retweeted_status_id, retweeted_tweet_id",
  mentions: "entities.user_mentions, user_mentions, mentions",
  retweeted_handle: "retweeted_username",
} as const;

export type Field = keyof typeof ALIASES;
