global using MagicFrames.Reading;
