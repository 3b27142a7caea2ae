using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>The variables and fields at one call, looked up as a frame would at run time.</summary>
internal sealed class CallerNames
{
    public CallerNames(ScopeModel scopes, Function function, Moment moment)
    {
        Variables = scopes.Variables(function, moment);
        HasThis = scopes.HasThis(function, moment.Position);
        Fields =
        [
            .. scopes
                .Fields.Of(function.DeclaringType)
                .Select(field =>
                    !FieldModel.NeedsInstance(field) ? field
                    : !HasThis
                    && !(field.Symbol is IParameterSymbol && function.Parent is not null && function.Uses(field.Symbol))
                        ? field with
                        {
                            Kind = NameKind.NeedsInstance,
                        }
                    : field.Kind == NameKind.Field && function.Method is { IsReadOnly: true }
                        ? field with
                        {
                            Kind = NameKind.ReadOnlyField,
                        }
                    : field
                ),
        ];
    }

    public IReadOnlyList<ScopeName> Variables { get; }

    public IReadOnlyList<ScopeName> Fields { get; }

    public bool HasThis { get; }

    public IEnumerable<ScopeName> Held => Variables.Concat(Fields).Where(name => name.Kind.HasValue());

    /// <summary>What the name reads; failing that, the nearest thing of that name, whose kind says why it cannot be read.</summary>
    public ScopeName? ForReading(string name)
    {
        var (variable, field) = (
            Variables.FirstOrDefault(each => each.Name == name),
            Fields.FirstOrDefault(each => each.Name == name)
        );
        return
            variable is not null
            && (variable.Kind.HasValue() || variable.Kind.CannotBeHeld() || field?.Kind.HasValue() != true)
            ? variable
            : field;
    }

    /// <summary>What a result of this name goes to; null when the caller has nothing of that name.</summary>
    public ScopeName? ForWriting(string name) =>
        Variables.FirstOrDefault(each => each.Name == name && each.Kind != NameKind.NotCaptured)
        ?? Fields.FirstOrDefault(each => each.Name == name && each.Kind != NameKind.NeedsInstance);
}
