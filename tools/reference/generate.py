"""Writes the test fixtures. Needs scipy, mpmath and espeak-ng: python3 tools/reference/generate.py"""

import json
import subprocess
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.io import wavfile

from oracles import BANDS, SCIPY_FAMILIES, response, scipy_filter, shelf_magnitude

PACKAGES = Path(__file__).resolve().parents[2] / "packages"
FAMILIES = [*SCIPY_FAMILIES, "legendre", "linkwitz-riley"]
TYPES = ["lowpass", "highpass", "bandpass", "notch", "allpass"]
RATES = [8000, 44100, 192000]


def spec_of(family, kind, order, rate, edges, **more):
    order += order % 2 if family == "linkwitz-riley" else 0
    frequency = edges if kind in BANDS else edges[0]
    return dict(family=family, type=kind, order=order, sampleRate=rate, frequency=frequency, **more)


def grid():
    for family, kind, order, rate in product(FAMILIES, TYPES, [1, 2, 3, 4, 7, 16, 32], RATES):
        yield spec_of(family, kind, order, rate, [1000, 2500])
    for family, order in product(["bessel", "legendre", "elliptic"], range(1, 33)):
        yield spec_of(family, "lowpass", order, 48000, [3000])
    for family, kind, order in product(FAMILIES, TYPES, [2, 5, 11]):
        yield spec_of(family, kind, order, 192000, [0.192, 0.5])
        yield spec_of(family, kind, order, 48000, [23990, 23999])
        if kind in BANDS:
            yield spec_of(family, kind, order, 96000, [1000, 1003])
            yield spec_of(family, kind, order, 48000, [2, 23000])
    for family, kind, order in product(["chebyshev1", "chebyshev2", "elliptic"], TYPES[:4], [1, 6, 9, 31]):
        for ripple, attenuation in [(1e-6, 160), (0.01, 60), (6, 160)]:
            yield spec_of(family, kind, order, 48000, [500, 4000], ripple=ripple, attenuation=attenuation)
    for kind, order, gain, rate in product(["lowshelf", "highshelf", "peaking"], [1, 2, 3, 8, 32], [-40, 0, 12], RATES):
        yield spec_of("butterworth", kind, order, rate, [700, 900], gain=gain)


def probes(spec):
    """Frequencies about each edge, spaced on the warped axis so that they suit every corner."""
    rate = spec["sampleRate"]
    edges = np.tan(np.pi * np.atleast_1d(spec["frequency"]) / rate)
    if len(edges) == 1:
        warped = edges[0] * np.array([0.03, 0.5, 0.9, 0.99, 1, 1.02, 1.3, 3, 30])
    else:
        low, high = edges
        warped = low * (high / low) ** np.array([-1.2, -0.05, 0, 0.03, 0.35, 0.8, 1, 1.1, 1.6])
    return [float(f"{hz:.12g}") for hz in np.arctan(warped) * rate / np.pi]


def rounded(values, digits=10):
    return [round(float(value), digits) + 0.0 for value in values]


def write(name, cases):
    lines = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases)
    (PACKAGES / "core/test/fixtures" / name).write_text(f"[\n{lines}\n]\n")


def responses():
    for spec in grid():
        hz = probes(spec)
        oracle, h = response(spec, hz)
        yield dict(spec=spec, oracle=oracle, hz=hz, re=rounded(h.real), im=rounded(h.imag))


def shelves():
    families, kinds = ["chebyshev1", "chebyshev2", "elliptic"], ["lowshelf", "highshelf", "peaking"]
    for family, order, (i, gain) in product(families, range(1, 17), enumerate([-40, -12, -0.5, 3, 18, 40])):
        spec = dict(family=family, type=kinds[(order + i) % 3], order=order, sampleRate=48000, frequency=1000,
                    Q=1.5, gain=gain, ripple=[1, 0.1][(order // 2 + i) % 2])
        hz = [30, 500, 715, 730, 900, 990, 1000.001, 1020, 1380, 1400, 3000, 20000]
        yield dict(spec=spec, hz=hz, magnitude=rounded(shelf_magnitude(spec, hz)))


def analyses():
    samples = rounded(np.random.default_rng(1).uniform(-1, 1, 80) + 0.7, 3)
    hz = [100, 900, 1700, 3100]
    for family, kind, order in product(SCIPY_FAMILIES, TYPES[:4], [3, 4]):
        spec = spec_of(family, kind, order, 8000, [1000, 2500])
        sos, (zeros, poles, gain) = scipy_filter(spec, "sos"), scipy_filter(spec)
        yield dict(spec=spec, samples=samples, hz=hz, gain=gain,
                   filtered=rounded(signal.sosfilt(sos, samples), 12),
                   filtfilt=rounded(signal.sosfiltfilt(sos, samples), 12),
                   step=rounded(signal.sosfilt(sos, np.ones(20)), 12),
                   delay=rounded(sum(signal.group_delay((row[:3], row[3:]), hz, fs=8000)[1] for row in sos)),
                   poles=[rounded([p.real, p.imag], 12) for p in poles],
                   zeros=[rounded([z.real, z.imag], 12) for z in zeros])


def orders():
    estimators = dict(butterworth=signal.buttord, chebyshev1=signal.cheb1ord,
                      chebyshev2=signal.cheb2ord, elliptic=signal.ellipord)
    edges = [(1000, 1500), (5000, 3000), ([1000, 2000], [700, 3500]), ([500, 6000], [1200, 3000])]
    for family, (passband, stopband), (ripple, attenuation) in product(estimators, edges, [(1, 60), (0.1, 45), (3, 90)]):
        order, _ = estimators[family](passband, stopband, ripple, attenuation, fs=48000)
        yield dict(order=int(order), spec=dict(family=family, passband=passband, stopband=stopband,
                                               ripple=ripple, attenuation=attenuation, sampleRate=48000))


def speak(text):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["espeak-ng", "-w", f"{folder}/speech.wav", text], check=True)
        return wavfile.read(f"{folder}/speech.wav")


def speech():
    """A second of stereo speech, as floats so that every browser decodes the same samples."""
    rate, left = speak("Butter tone is flat")
    _, right = speak("and silent in motion")
    stereo = (np.stack([left[:rate], right[:rate]], axis=1) / 32768).astype(np.float32)
    folder = PACKAGES / "tone/test/fixtures"
    wavfile.write(folder / "speech.wav", rate, stereo)
    filtered = signal.sosfilt(signal.butter(4, 800, fs=rate, output="sos"), stereo.astype(float), axis=0)
    wavfile.write(folder / "speech-lowpass-800.wav", rate, filtered.astype(np.float32))


write("responses.json", responses())
write("shelves.json", shelves())
write("analyses.json", analyses())
write("orders.json", orders())
speech()
