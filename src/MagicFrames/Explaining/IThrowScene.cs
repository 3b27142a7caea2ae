using MagicFrames.Describing;

namespace MagicFrames.Explaining;

/// <summary>The method that an exception met first, while its state is still as it was at the throw.</summary>
internal interface IThrowScene
{
    PointDescription Point { get; }

    Type DeclaringType { get; }

    object? Self { get; }

    bool TryGetVariable(int slot, out object? value);
}
