using System.Collections.Immutable;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>Matches a known function's names to its caller's, and reports each mistake at the user's line.</summary>
internal sealed class CallChecker(FileContext file, KnownCall call, Function caller, CallerNames names)
{
    private readonly Dictionary<ParameterOrResult, ScopeName> links = [];
    private bool failed;

    /// <summary>
    /// The caller's variable or field for each parameter and result; null after a mistake. A parameter that takes its
    /// default, and a result that is dropped, have no entry.
    /// </summary>
    public Dictionary<ParameterOrResult, ScopeName>? Check()
    {
        if (WhyNotAwaited() is { } reason)
        {
            Fail(Rules.NotAwaited, call.Function.Span, call.Name, reason);
        }

        foreach (var each in call.ParametersAndResults.Distinct())
        {
            if (each.IsInput)
            {
                LinkInput(each);
            }
            else
            {
                LinkResult(each);
            }
        }

        NoteUses();
        return failed ? null : links;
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

    private void LinkInput(ParameterOrResult parameter)
    {
        // A result that is assigned only for this call's sake has no value to give it.
        var name = file.Source.IsPreassigned(call, parameter.Name) ? null : names.ForReading(parameter.Name);
        if (name is not null && name.Kind.HasValue())
        {
            Link(parameter, name);
            return;
        }

        if (parameter.HasDefault && name?.Kind.CannotBeHeld() != true)
        {
            return;
        }

        if (name is null)
        {
            FailAsMissing(parameter);
        }
        else
        {
            Fail(Rules.UnavailableName, parameter, name.Kind.Explain());
        }
    }

    private void LinkResult(ParameterOrResult result)
    {
        if (names.ForWriting(result.Name) is { } name)
        {
            Link(result, name);
        }
        else if (WhyNotDeclared(result) is { } reason)
        {
            Fail(Rules.ReadOnlyTarget, result, reason);
        }
    }

    private void Link(ParameterOrResult parameter, ScopeName name)
    {
        if (name.Type is { } type && !Fits(parameter, type))
        {
            var (own, callers) = (TypeWriter.Describe(parameter.Type), TypeWriter.Describe(type));
            Fail(Rules.WrongType, PlaceOf(parameter), parameter.Name, call.Name, own, callers);
        }

        if (parameter.IsResult && !name.Kind.IsWritable())
        {
            var isDeclaredLater = name.Kind == NameKind.Unassigned;
            var reason = isDeclaredLater ? "declared after the call. Move its declaration up" : name.Kind.Explain();
            Fail(Rules.ReadOnlyTarget, parameter, reason);
            return;
        }

        links[parameter] = name;
    }

    private bool Fits(ParameterOrResult parameter, ITypeSymbol variableType)
    {
        if (variableType.HasErrors() || parameter.Type.HasErrors())
        {
            return true;
        }

        var compilation = (CSharpCompilation)file.Model.Compilation;
        if (!parameter.IsInput)
        {
            return compilation.ClassifyConversion(parameter.Type, variableType).IsImplicit;
        }

        var reading = compilation.ClassifyConversion(variableType, parameter.Type);
        return parameter.IsResult ? reading.IsIdentity : reading.IsImplicit || variableType is IDynamicTypeSymbol;
    }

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
        foreach (var link in links)
        {
            var mayBeNull = link.Key.Type.NullableAnnotation == NullableAnnotation.Annotated;
            if (link.Key.IsResult && !mayBeNull && !call.ReturnsOptionalTuple)
            {
                file.Uses.AddNotNull(link.Value.Symbol, call.Syntax);
            }
        }
    }

    /// <summary>A lambda's own parameter, else the function as it is named in the call.</summary>
    private TextSpan PlaceOf(ParameterOrResult parameter)
    {
        var place = parameter.Parameter?.Locations.FirstOrDefault();
        var isInCall = place?.SourceTree == call.Syntax.SyntaxTree && call.Function.Span.Contains(place.SourceSpan);
        return isInCall ? place!.SourceSpan : call.Function.Span;
    }

    private void FailAsMissing(ParameterOrResult parameter)
    {
        var candidates = names.Held.Select(held => held.Name).ToArray();
        var forCodeFix = ImmutableDictionary<string, string?>
            .Empty.Add(Rules.MisspeltName, parameter.Name)
            .Add(Rules.ClosestName, Spelling.Closest(parameter.Name, candidates));
        var suggestion = Spelling.Suggestion(parameter.Name, candidates);
        file.Report(Rules.MissingName, PlaceOf(parameter), forCodeFix, parameter.Name, call.Name, suggestion);
        failed = true;
    }

    private void Fail(DiagnosticDescriptor rule, ParameterOrResult parameter, string reason) =>
        Fail(rule, PlaceOf(parameter), parameter.Name, call.Name, reason);

    private void Fail(DiagnosticDescriptor rule, TextSpan place, params object?[] arguments)
    {
        file.Report(rule, place, null, arguments);
        failed = true;
    }
}
