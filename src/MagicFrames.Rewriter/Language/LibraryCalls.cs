namespace MagicFrames.Rewriter.Language;

/// <summary>A method of the run-time library that the build does more for than fill in its caller.</summary>
internal enum LibraryCall
{
    /// <summary>Any other method.</summary>
    None,
    MagicCall,
    MagicCallAsync,
    MagicCallForValue,
    MagicCallAsyncForValue,
    HooksOn,
    HooksAround,
    HooksRun,
    FunctionsInject,
    FunctionsAttributes,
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
        new("Magic", "Call", LibraryCall.MagicCall, IsGeneric: false),
        new("Magic", "Call", LibraryCall.MagicCallForValue, IsGeneric: true),
        new("Magic", "CallAsync", LibraryCall.MagicCallAsync, IsGeneric: false),
        new("Magic", "CallAsync", LibraryCall.MagicCallAsyncForValue, IsGeneric: true),
        new("Hooks", "On", LibraryCall.HooksOn),
        new("Hooks", "Around", LibraryCall.HooksAround),
        new("Hooks", "Run", LibraryCall.HooksRun),
        new("Functions", "Inject", LibraryCall.FunctionsInject),
        new("Functions", "Attributes", LibraryCall.FunctionsAttributes),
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

        return Array.Find(Table, row => row.Matches(method))?.Call ?? LibraryCall.None;
    }

    /// <summary>Whether a call is written with the name of a method of some kind. It binds nothing.</summary>
    public static bool MayBe(InvocationExpressionSyntax call, Func<LibraryCall, bool> isOfKind)
    {
        var name = call.Expression.LastName()?.Identifier.ValueText;
        return Array.Exists(Table, row => row.Method == name && isOfKind(row.Call));
    }

    /// <summary>Whether it calls a function on the caller's variables.</summary>
    public static bool IsMagicCall(this LibraryCall call) =>
        call
            is LibraryCall.MagicCall
                or LibraryCall.MagicCallAsync
                or LibraryCall.MagicCallForValue
                or LibraryCall.MagicCallAsyncForValue;

    /// <summary>Whether it takes a function as a plain <c>Delegate</c>.</summary>
    public static bool TakesFunction(this LibraryCall call) =>
        call.IsMagicCall()
        || call.RegistersHook()
        || call is LibraryCall.FunctionsInject or LibraryCall.FunctionsAttributes;

    public static bool RegistersHook(this LibraryCall call) => call is LibraryCall.HooksOn or LibraryCall.HooksAround;

    /// <summary>Whether it is one of the methods of <c>Self</c> that the build replaces with direct code.</summary>
    public static bool IsSelf(this LibraryCall call) =>
        call
            is LibraryCall.SelfCall
                or LibraryCall.SelfCallOuter
                or LibraryCall.SelfMethod
                or LibraryCall.SelfName
                or LibraryCall.SelfAttributes;

    /// <summary>A row that does not say whether the method is generic stands for all its overloads.</summary>
    private sealed record Row(string Type, string Method, LibraryCall Call, bool? IsGeneric = null)
    {
        public bool Matches(IMethodSymbol method) =>
            method.Name == Method
            && method.ContainingType.Name == Type
            && (IsGeneric is null || method.IsGenericMethod == IsGeneric);
    }
}
