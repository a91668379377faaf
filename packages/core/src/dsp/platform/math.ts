// `Math` in the kernels. What is no instruction is JavaScript's own, so both builds get the same digits.
declare function exp(x: f64): f64;
declare function log(x: f64): f64;
declare function pow(x: f64, y: f64): f64;
declare function sin(x: f64): f64;
declare function cos(x: f64): f64;
declare function atan2(y: f64, x: f64): f64;

export abstract class HostMath {
  @inline static readonly PI: f64 = 3.141592653589793;
  @inline static readonly LN2: f64 = 0.6931471805599453;
  @inline static readonly LN10: f64 = 2.302585092994046;
  @inline static ceil(x: f64): f64 {
    return ceil(x);
  }
  @inline static min(a: f64, b: f64): f64 {
    return b < a ? b : a;
  }
  @inline static max(a: f64, b: f64): f64 {
    return a < b ? b : a;
  }
  @inline static exp(x: f64): f64 {
    return exp(x);
  }
  @inline static log(x: f64): f64 {
    return log(x);
  }
  @inline static pow(x: f64, y: f64): f64 {
    return pow(x, y);
  }
  @inline static sin(x: f64): f64 {
    return sin(x);
  }
  @inline static cos(x: f64): f64 {
    return cos(x);
  }
  @inline static atan2(y: f64, x: f64): f64 {
    return atan2(y, x);
  }
}
