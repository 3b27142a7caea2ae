using MagicFrames.Shared;

namespace MagicFrames;

public readonly partial struct Frame
{
    /// <summary>
    /// The names that the caller's code could use at the call but that this frame does not hold, nearest first: outer
    /// variables that a lambda does not capture, properties with code, spans and so on.
    /// </summary>
    /// <remarks>
    /// <see cref="Contains"/> and <see cref="TryGet"/> are false for these. Look here before you take a name to be
    /// absent.
    /// </remarks>
    public IReadOnlyList<UnreachableName> Unreachable
    {
        get
        {
            var frame = this;
            var shape = Shape;
            var overridden = shape
                .All.Where(slot => slot.HasCodeIn(frame))
                .Select(slot => Describe(slot.Name, NameKind.PropertyWithCode));
            return [.. shape.OutOfReach.Select(each => Describe(each.Key, each.Value)), .. overridden];

            UnreachableName Describe(string name, NameKind kind) =>
                new(name, shape.TypeOfUnreachable(name, kind), kind.Explain(name));
        }
    }
}
