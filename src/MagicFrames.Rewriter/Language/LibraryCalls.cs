namespace MagicFrames.Rewriter.Language;

/// <summary>A method of the run-time library that the build does more for than fill in its caller.</summary>
internal enum LibraryCall
{
    /// <summary>Any other method.</summary>
    None,
    MagicCall,
    MagicCallAsync,
    HooksOn,
    HooksAround,
    HooksRun,
    SelfCall,
    SelfCallOuter,
    SelfMethod,
    SelfName,
    SelfAttributes,
}

/// <summary>The one place where the build tells the library's methods apart by name.</summary>
internal static class LibraryCalls
{
    private static readonly Row[] Table =
    [
        new("Magic", "Call", LibraryCall.MagicCall),
        new("Magic", "CallAsync", LibraryCall.MagicCallAsync),
        new("Hooks", "On", LibraryCall.HooksOn),
        new("Hooks", "Around", LibraryCall.HooksAround),
        new("Hooks", "Run", LibraryCall.HooksRun),
        new("Self", "Call", LibraryCall.SelfCall),
        new("Self", "CallOuter", LibraryCall.SelfCallOuter),
        new("Self", "Method", LibraryCall.SelfMethod),
        new("Self", "Name", LibraryCall.SelfName),
        new("Self", "Attributes", LibraryCall.SelfAttributes),
    ];

    /// <summary>A call by any other name cannot be one of these, which saves binding it.</summary>
    public static IEnumerable<string> MethodNames => Table.Select(row => row.Method);

    public static LibraryCall Classify(ISymbol? callee)
    {
        if (callee is not IMethodSymbol method || method.ContainingAssembly?.Name != Library.AssemblyName)
        {
            return LibraryCall.None;
        }

        var found = Array.Find(Table, row => row.Method == method.Name && row.Type == method.ContainingType.Name);
        return found?.Call ?? LibraryCall.None;
    }

    /// <summary>Whether a call is written with the name of a method of some kind. It binds nothing.</summary>
    public static bool MayBe(InvocationExpressionSyntax call, Func<LibraryCall, bool> isOfKind)
    {
        var name = call.Expression.LastName()?.Identifier.ValueText;
        return Array.Exists(Table, row => row.Method == name && isOfKind(row.Call));
    }

    /// <summary>Whether it calls a function on the caller's variables.</summary>
    public static bool IsMagicCall(this LibraryCall call) =>
        call is LibraryCall.MagicCall or LibraryCall.MagicCallAsync;

    public static bool RegistersHook(this LibraryCall call) => call is LibraryCall.HooksOn or LibraryCall.HooksAround;

    /// <summary>Whether it is one of the methods of <c>Self</c> that the build replaces with direct code.</summary>
    public static bool IsSelf(this LibraryCall call) =>
        call
            is LibraryCall.SelfCall
                or LibraryCall.SelfCallOuter
                or LibraryCall.SelfMethod
                or LibraryCall.SelfName
                or LibraryCall.SelfAttributes;

    private sealed record Row(string Type, string Method, LibraryCall Call);
}
