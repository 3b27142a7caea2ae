using MagicFrames.Shared;

namespace MagicFrames.Rewriter.Model;

/// <summary>The variables and fields at one call, looked up as a frame would at run time.</summary>
internal sealed class CallerNames
{
    public CallerNames(ScopeModel scopes, Function function, Moment moment)
    {
        Variables = scopes.Variables(function, moment);
        HasThis = scopes.HasThis(function, moment.Position);
        Fields = [.. scopes.Fields.Of(function.DeclaringType).Select(field => AsSeenFrom(function, field))];
    }

    public IReadOnlyList<ScopeName> Variables { get; }

    public IReadOnlyList<ScopeName> Fields { get; }

    public bool HasThis { get; }

    public IEnumerable<ScopeName> Held => Variables.Concat(Fields).Where(name => name.Kind.HasValue());

    /// <summary>What the name reads. Failing that, the nearest thing of that name, whose kind says why not.</summary>
    public ScopeName? ForReading(string name)
    {
        var variable = Variables.FirstOrDefault(each => each.Name == name);
        if (variable is not null && (variable.Kind.HasValue() || variable.Kind.CannotBeHeld()))
        {
            return variable;
        }

        var field = Fields.FirstOrDefault(each => each.Name == name);
        return field?.Kind.HasValue() == true ? field : variable ?? field;
    }

    /// <summary>What a result of this name goes to; null when the caller has nothing of that name.</summary>
    public ScopeName? ForWriting(string name) =>
        Variables.FirstOrDefault(each => each.Name == name && each.Kind != NameKind.NotCaptured)
        ?? Fields.FirstOrDefault(each => each.Name == name && each.Kind != NameKind.NeedsInstance);

    private ScopeName AsSeenFrom(Function function, ScopeName field)
    {
        if (!FieldModel.NeedsInstance(field))
        {
            return field;
        }

        // An inner function that names a primary constructor's parameter has it, whether or not it has 'this'.
        var isCaptured = field.Symbol is IParameterSymbol && function.Parent is not null && function.Uses(field.Symbol);
        if (!HasThis && !isCaptured)
        {
            return field with { Kind = NameKind.NeedsInstance };
        }

        var isInReadOnlyMember = field.Kind == NameKind.Field && function.Method is { IsReadOnly: true };
        return isInReadOnlyMember ? field with { Kind = NameKind.ReadOnlyField } : field;
    }
}
