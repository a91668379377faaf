#!/bin/sh
# Writes these fixtures with ffmpeg: 0.1 s at 22050 Hz, with 500 Hz on the left and 1000 Hz on the right, at half scale.
cd "$(dirname "$0")" || exit
sound() {
  ffmpeg -v error -y -f lavfi -i "aevalsrc=0.5*sin(1000*PI*t)|0.5*sin(2000*PI*t):s=22050:d=0.1" -bitexact "$@"
}
sound -c:a pcm_s16be 16-bit.aiff
sound -c:a pcm_s24be 24-bit.aiff
sound -c:a pcm_s16le pcm.caf
sound -c:a alac -sample_fmt s16p lossless-16.caf
sound -c:a alac -sample_fmt s16p lossless-16.m4a
sound -c:a aac -ar 96000 aac-96k.m4a
sound -c:a aac aac.mov
sound -c:a flac -strict -2 flac.mp4
sound -c:a pcm_f64le float-64.wav
sound -c:a adpcm_ima_wav ima-adpcm.wav
sound -c:a pcm_s16le -rf64 always rf64.wav
sound -c:a wavpack -sample_fmt s16p unread.wv
sound -c:a pcm_s16be unread.au
