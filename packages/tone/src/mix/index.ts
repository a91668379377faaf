export { DJFilter, type DJFilterOptions } from "./dj-filter.js";
export { EnvelopeFollower, type EnvelopeFollowerOptions } from "./envelope-follower.js";
export { PeakLimiter, type PeakLimiterOptions } from "./peak-limiter.js";
