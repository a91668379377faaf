"""Complex responses from scipy, or from the defining formulas in mpmath where scipy has none."""

from functools import lru_cache

import mpmath as mp
import numpy as np
from scipy import signal

mp.mp.dps = 80

SCIPY_FAMILIES = {"butterworth": "butter", "chebyshev1": "cheby1", "chebyshev2": "cheby2",
                  "elliptic": "ellip", "bessel": "bessel_mag"}
BANDS = ("bandpass", "notch", "peaking")


def scipy_filter(spec, output="zpk"):
    if spec["type"] == "allpass":
        _, poles, _ = scipy_filter({**spec, "type": "lowpass"})
        return 1 / poles, poles, np.prod(-poles).real
    return signal.iirfilter(spec["order"], spec["frequency"], rp=spec.get("ripple", 1),
                            rs=spec.get("attenuation", 60), fs=spec["sampleRate"], output=output,
                            btype=spec["type"].replace("notch", "bandstop"), ftype=SCIPY_FAMILIES[spec["family"]])


def scipy_response(spec, hz):
    zeros, poles, gain = scipy_filter(spec)
    z = np.exp(2j * np.pi * np.array(hz) / spec["sampleRate"])[:, None]
    # Root by root, so that neither product underflows.
    return gain * np.prod((z - zeros) / (z - poles), axis=1)


def butterworth_poles(order):
    return [mp.expjpi(mp.mpf(2 * i + order + 1) / (2 * order)) for i in range(order)]


@lru_cache(None)
def legendre_poles(order):
    """Papoulis: L(w^2) is the integral from -1 to 2 w^2 - 1 of a squared sum of Legendre polynomials."""
    top = (order - 1) // 2
    degrees = [i for i in range(top + 1) if order % 2 or i % 2 == top % 2]

    def slope(u):
        x = 2 * u - 1
        return (1 if order % 2 else x + 1) * sum((2 * i + 1) * mp.legendre(i, x) for i in degrees) ** 2

    points = [mp.mpf(i + 1) / (order + 1) for i in range(order)]
    fit = mp.lu_solve(mp.matrix([[u**k for k in range(order)] for u in points]), mp.matrix([slope(u) for u in points]))
    integral = [fit[k] / (k + 1) for k in range(order)]
    roots = mp.polyroots(integral[::-1] + [sum(integral)], maxsteps=2000, extraprec=400)
    return [-mp.sqrt(-u) for u in roots]


@lru_cache(None)
def elliptic_prototype(order, ripple, attenuation):
    passing, stopping = (mp.sqrt(10 ** (mp.mpf(db) / 10) - 1) for db in (ripple, attenuation))
    m1 = (passing / stopping) ** 2
    m = mp.mfrom(q=mp.qfrom(m=m1) ** (mp.mpf(1) / order))
    quarter = mp.ellipk(m)
    shift = quarter * mp.ellipf(mp.atan(1 / passing), 1 - m1) / (order * mp.ellipk(m1))
    places = [quarter * (2 * i + 1) / order for i in range(order)]
    poles = [1j * mp.ellipfun("cd", u - 1j * shift, m=m) for u in places]
    zeros = [1j / (mp.sqrt(m) * mp.ellipfun("cd", u, m=m)) for i, u in enumerate(places) if 2 * i + 1 != order]
    return zeros, poles, 1 if order % 2 else 1 / mp.sqrt(1 + passing**2)


def prototype_of(spec):
    order = spec["order"]
    if spec["family"] == "elliptic":
        return elliptic_prototype(order, spec.get("ripple", 1), spec.get("attenuation", 60))
    if spec["family"] == "legendre":
        return [], legendre_poles(order), 1
    return [], 2 * butterworth_poles(order // 2) if spec["family"] == "linkwitz-riley" else butterworth_poles(order), 1


def formula_response(spec, hz):
    def warp(f):
        return mp.tan(mp.pi * mp.mpf(f) / spec["sampleRate"])

    def product(roots, s):
        return mp.fprod(1 - s / root for root in roots)

    kind, (zeros, poles, level) = spec["type"], prototype_of(spec)
    if isinstance(spec["frequency"], list):
        low, high = map(warp, spec["frequency"])
        centre = mp.sqrt(low * high)
        q = centre / (high - low)
    else:
        centre, q = warp(spec["frequency"]), spec.get("Q", 1)

    def at(f):
        s = 1j * warp(f) / centre
        s = q * (s + 1 / s) if kind in BANDS else s
        s = 1 / s if kind in ("highpass", "highshelf", "notch") else s
        if kind == "allpass":
            return product(poles, -s) / product(poles, s)
        if "gain" in spec:
            gain = 10 ** (mp.mpf(spec["gain"]) / 20)
            a = gain ** (mp.mpf(1) / (2 * spec["order"]))
            return gain * product(poles, s / a) / product(poles, s * a)
        return level * product(zeros, s) / product(poles, s)

    return np.array([complex(at(f)) for f in hz])


def response(spec, hz):
    """Returns the oracle's name and the response. scipy's own elliptics lose digits at high orders."""
    steep = spec["family"] == "elliptic" and spec["order"] > 11
    if spec["family"] in SCIPY_FAMILIES and "gain" not in spec and not steep:
        return "scipy", scipy_response(spec, hz)
    return "mpmath", formula_response(spec, hz)


def shelf_magnitude(spec, hz):
    """Orfanidis's |H|^2 = (G^2 + e^2 F^2) / (1 + e^2 F^2), with F scaled to 1 at the midpoint in decibels.

    The ripple is that of docs/maths.md: it eases to 0 with the gain.
    """
    family, order, gain = spec["family"], spec["order"], mp.mpf(spec["gain"])
    full = spec["ripple"] * max(10, mp.mpf("0.47") * mp.exp(mp.mpf("0.26") * order) if family == "elliptic" else 0)
    x = min(abs(gain) / full, 1)
    ripple = mp.sign(gain) * spec["ripple"] * x * (15 - 10 * x**2 + 3 * x**4) / 8
    level = 10 ** (gain / 20)

    def epsilon(decibels):
        """The e F at which the shelf has this level."""
        power = 10 ** (decibels / 10)
        return mp.sqrt((level**2 - power) / (power - 1))

    passing, stopping, middle = epsilon(gain - ripple), epsilon(ripple), epsilon(gain / 2)

    def characteristic(w):
        if family == "chebyshev1":
            return passing * mp.chebyt(order, w * mp.cosh(mp.acosh(middle / passing) / order))
        if family == "chebyshev2":
            return stopping / mp.chebyt(order, mp.cosh(mp.acosh(stopping / middle) / order) / w)
        m = mp.mfrom(q=mp.qfrom(m=(passing / stopping) ** 2) ** (mp.mpf(1) / order))
        zeros = [mp.ellipfun("cd", mp.ellipk(m) * (2 * i + 1) / order, m=m) for i in range(order // 2)]

        def rational(v):
            return v ** (order % 2) * mp.fprod((v**2 - z**2) / (1 - m * z**2 * v**2) for z in zeros)

        return passing * rational(w / m ** mp.mpf(0.25)) / rational(1)

    def at(f):
        w = mp.tan(mp.pi * mp.mpf(f) / spec["sampleRate"]) / mp.tan(mp.pi * mp.mpf(spec["frequency"]) / spec["sampleRate"])
        w = {"lowshelf": w, "highshelf": 1 / w, "peaking": spec["Q"] * abs(w - 1 / w)}[spec["type"]]
        loss = characteristic(w) ** 2
        return mp.sqrt((level**2 + loss) / (1 + loss))

    return [at(f) for f in hz]
