namespace MagicFrames.Testing.Tests;

public enum Runner
{
    VSTest,
    TestingPlatform,
}
