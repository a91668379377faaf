// Functions of a vector, with no branch.
import { greater, lesser, magnitude, root, splat, Vector } from "./platform/vector";

export abstract class Maths {
  @inline static clamp(x: Vector, min: Vector, max: Vector): Vector {
    return lesser(greater(x, min), max);
  }

  /** Up to π/2. It is a [9/10] Padé form, whose result is the exact tangent of an angle within 2e-15. */
  @inline static tan(x: Vector): Vector {
    const u = x * x;
    const odd = splat(654729075) + u * (splat(-91891800) + u * (splat(2837835) + u * (splat(-25740) + u * splat(55))));
    const even =
      splat(654729075) + u * (splat(-310134825) + u * (splat(18918900) + u * (splat(-315315) + u * (splat(1485) - u))));
    return (x * odd) / even;
  }

  /** The 64th power of a Padé form: within 2e-8 over twenty octaves. */
  @inline static exp(exponent: Vector): Vector {
    const x = exponent * splat(1.0 / 64);
    const u = x * x;
    const even = splat(120) + u * splat(12);
    const odd = x * (splat(60) + u);
    let power = (even + odd) / (even - odd);
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    return power * power;
  }

  /** Rises from 0 to 1 as `progress` does, with no jump in slope or curvature. */
  @inline static ease(progress: Vector): Vector {
    const x = Maths.clamp(progress, splat(0), splat(1));
    return x * x * x * (splat(10) + x * (splat(6) * x - splat(15)));
  }

  /** Leaves a value alone up to `knee`, and from there bends it smoothly towards `knee` + `room`. */
  @inline static softLimit(value: Vector, knee: Vector, room: Vector): Vector {
    const size = greater(magnitude(value), knee);
    const excess = (size - knee) / room;
    return value * ((knee + (room * excess) / root(splat(1) + excess * excess)) / size);
  }
}
