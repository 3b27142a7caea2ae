using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>What checking a known call gave.</summary>
/// <param name="Links">
/// The caller's variable or field for each parameter and result. A parameter that takes its default has no entry, and
/// nor has a result that is dropped.
/// </param>
/// <param name="NeedsFrame">Whether it must be bound at run time after all.</param>
internal sealed record CheckedCall(Dictionary<ParameterOrResult, ScopeName> Links, bool NeedsFrame);

/// <summary>Matches a known function's names to its caller's, and reports each mistake at the user's line.</summary>
internal sealed class CallChecker(FileContext file, KnownCall call, Function caller, CallerNames names)
{
    private readonly Dictionary<ParameterOrResult, ScopeName> links = [];
    private readonly CallMistakes mistakes = new(file, call);

    private CSharpCompilation Compilation => (CSharpCompilation)file.Model.Compilation;

    /// <summary>Null after an error.</summary>
    public CheckedCall? Check()
    {
        if (WhyNotAwaited() is { } reason)
        {
            mistakes.Report(Rules.NotAwaited, reason);
        }
        else if (call.WantedType is { } wanted)
        {
            CheckReturnType(wanted);
        }

        var takesContext = call.MayTakeContext && !NamesADictionary(call.ParametersAndResults[0]);
        foreach (var each in call.ParametersAndResults.Distinct())
        {
            if (!each.IsInput)
            {
                LinkResult(each);
            }
            else if (!takesContext)
            {
                LinkInput(each);
            }
        }

        NoteUses();
        return mistakes.HasErrors ? null : new CheckedCall(links, takesContext || call.NeedsFrame);
    }

    private string? WhyNotAwaited()
    {
        if (!call.IsAsync)
        {
            var isAsyncInAnotherWay = call.Method.IsAsync || call.Method.ReturnType.IsOtherAwaitable();
            return isAsyncInAnotherWay ? "it must return Task or ValueTask for anything to wait for it" : null;
        }

        if (!call.IsCallAsync)
        {
            return "Magic.Call cannot wait for it. Write 'await Magic.CallAsync(...)'";
        }

        var returnsNames = call.ReturnsDictionary || call.ParametersAndResults.Any(each => each.IsReturned);
        return returnsNames && call.Completion is null
            ? "its results can flow back only if the call is awaited directly. Write 'await Magic.CallAsync(...)'"
            : null;
    }

    private void CheckReturnType(ITypeSymbol wanted)
    {
        var returned = call.ResultType;
        if (returned is null || !Converts(returned, wanted))
        {
            var description = returned is null ? "nothing" : TypeWriter.Describe(returned);
            mistakes.Report(Rules.WrongReturnType, description, TypeWriter.Describe(wanted));
        }
    }

    /// <summary>
    /// Whether a dictionary parameter means one of the caller's names, and not all of them. The run time knows the
    /// types of only some names that are out of reach, so both take any other to be meant.
    /// </summary>
    private bool NamesADictionary(ParameterOrResult parameter)
    {
        if (Read(parameter) is not { } name)
        {
            return false;
        }

        if (!name.Kind.HasValue() && !name.Kind.IsMerelyNotCaptured())
        {
            return name.Kind.MayHaveAnyType();
        }

        var conversion = name.Type is null ? default : Compilation.ClassifyConversion(name.Type, parameter.Type);
        return conversion.IsIdentity || (conversion.IsImplicit && conversion.IsReference);
    }

    // A result that is assigned only for this call's sake has no value to give it.
    private ScopeName? Read(ParameterOrResult parameter) =>
        file.Source.IsPreassigned(call, parameter.Name) ? null : names.ForReading(parameter.Name);

    private void LinkInput(ParameterOrResult parameter)
    {
        var name = Read(parameter);
        if (name is not null && name.Kind.HasValue())
        {
            Link(parameter, name);
            return;
        }

        // The run time would find the variable that was assigned for the result, and pass that for the default.
        if (parameter.HasDefault && call.NeedsFrame && file.Source.IsPreassigned(call, parameter.Name))
        {
            mistakes.Report(Rules.UnavailableName, parameter, NameKind.Unassigned.Explain(parameter.Name));
            return;
        }

        if (parameter.HasDefault && name?.Kind.IsOutOfReach() != true)
        {
            return;
        }

        if (name is not null)
        {
            mistakes.Report(Rules.UnavailableName, parameter, name.Kind.Explain(name.Name));
            return;
        }

        var candidates = names.Held.Select(held => held.Name).ToArray();
        var closest = Spelling.Closest(parameter.Name, candidates);
        mistakes.ReportMisspelt(Rules.MissingName, parameter, closest, Spelling.Suggestion(parameter.Name, candidates));
    }

    private void LinkResult(ParameterOrResult result)
    {
        var name = names.ForWriting(result.Name);
        if (name is not null)
        {
            Link(result, name);
        }
        else if (WhyNotDeclared(result) is { } reason)
        {
            mistakes.Report(Rules.ReadOnlyTarget, result, reason);
            return;
        }

        new ResultSlips(file, call, names, mistakes).Check(result, name);
    }

    private void Link(ParameterOrResult parameter, ScopeName name)
    {
        if (parameter.IsResult && !name.Kind.IsWritable())
        {
            var isDeclaredLater = name.Kind == NameKind.DeclaredLater;
            var reason = isDeclaredLater
                ? "declared after the call. Move its declaration up"
                : name.Kind.Explain(name.Name);
            mistakes.Report(Rules.ReadOnlyTarget, parameter, reason);
            return;
        }

        if (name.Type is { } type && !Fits(parameter, type))
        {
            mistakes.Report(Rules.WrongType, parameter, TypeWriter.Describe(parameter.Type), TypeWriter.Describe(type));
        }

        links[parameter] = name;
    }

    private bool Fits(ParameterOrResult parameter, ITypeSymbol variableType)
    {
        if (!parameter.IsInput)
        {
            return Converts(parameter.Type, variableType, allowDynamic: false);
        }

        if (!parameter.IsResult)
        {
            return Converts(variableType, parameter.Type);
        }

        return variableType.HasErrors()
            || parameter.Type.HasErrors()
            || Compilation.ClassifyConversion(variableType, parameter.Type).IsIdentity;
    }

    /// <summary>A type with errors converts to anything, since the compiler has reported it already.</summary>
    private bool Converts(ITypeSymbol from, ITypeSymbol to, bool allowDynamic = true) =>
        from.HasErrors()
        || to.HasErrors()
        || Compilation.ClassifyConversion(from, to).IsImplicit
        || (allowDynamic && from is IDynamicTypeSymbol);

    /// <summary>For a result that the build has not declared. Null when the caller does not mean to use it.</summary>
    private string? WhyNotDeclared(ParameterOrResult result)
    {
        var mention = NameMentions
            .Of(result.Name, caller.Nodes)
            .Where(each => !call.Syntax.Contains(each))
            .FirstOrDefault(each => file.Model.GetSymbolInfo(each).Symbol is not ILocalSymbol);
        if (mention is null)
        {
            return null;
        }

        return file.Model.GetSymbolInfo(mention).Symbol switch
        {
            IPropertySymbol or IMethodSymbol or IEventSymbol =>
                "a property with code, or a method, and magic runs no accessor. Rename the result, then assign it",
            null when caller.Locals.Any(local => local.Name == result.Name) =>
                "undeclared here, and C# allows no local of a name that an inner block declares. Rename one of them",
            null when call.MayBeSkipped =>
                "undeclared, and its statement may not make the call. Declare it before the call, with a value",
            null when !result.Type.HasErrors() =>
                "undeclared, and the build cannot declare it here with that type. Declare it before the call",
            _ => null,
        };
    }

    /// <summary>Notes what the call reads and sets, since the compiler would warn as if it did neither.</summary>
    private void NoteUses()
    {
        var usesThis = links.Values.Any(name => !name.Kind.IsVariable() && !name.Symbol.IsStatic);
        file.Uses.Add(caller, links.Values, usesThis);
        foreach (var link in links.Where(link => link.Key.IsResult))
        {
            var mayBeNull = link.Key.Type.NullableAnnotation == NullableAnnotation.Annotated;
            var mayBeLeft = call.MayBeSkipped || (link.Key.IsReturned && call.MayReturnNull);
            if (!mayBeNull && !mayBeLeft)
            {
                file.Uses.AddNotNull(link.Value.Symbol, call.Syntax);
            }
        }
    }
}
