#!/usr/bin/env bash
# Builds MagicFrames.CaptureCost with each mode of capture, and prints what each costs as a ratio to the plain build.
set -euo pipefail
cd "$(dirname "$0")/MagicFrames.CaptureCost"
work=$(mktemp -d)
trap 'rm -rf "$work" magicframes.profile' EXIT

# build NAME [PROPERTY...]
build() {
  dotnet build -c Release --no-dependencies "${@:2}" >"$work/log" || { cat "$work/log"; exit 1; }
  cp -r bin/Release/net10.0 "$work/$1"
}

dotnet build -c Release >/dev/null
build plain
build true -p:MagicFramesCaptureLocals=true
build auto -p:MagicFramesCaptureLocals=auto
build recording -p:MagicFramesCaptureLocals=auto -p:MagicFramesRecordProfile=true -p:TreatWarningsAsErrors=false
for workload in tree matcher reader; do
  dotnet "$work/recording/MagicFrames.CaptureCost.dll" record $workload
done
build profile -p:MagicFramesCaptureLocals=auto
dotnet "$work/plain/MagicFrames.CaptureCost.dll" compare "$work"/{plain,true,auto,profile}
