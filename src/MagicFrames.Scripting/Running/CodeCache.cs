using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using MagicFrames.Scripting.Compiling;
using MagicFrames.Scripting.Scopes;

namespace MagicFrames.Scripting.Running;

/// <summary>Compiles each text once for a site, and unloads those that have not been used lately.</summary>
internal static class CodeCache
{
    private const int RecentCount = 64;

    private static readonly ConcurrentDictionary<CacheKey, CacheEntry> Entries = new();
    private static readonly Queue<CacheEntry> ByAge = new();
    private static readonly ConditionalWeakTable<AssemblyLoadContext, object?> Watched = [];
    private static readonly Lock Gate = new();

    public static int Capacity { get; set; } = 256;

    public static TResult Run<TResult>(string code, Frame frame, bool isAsync)
    {
        var shape = frame.Shape;
        ref var recent = ref Recent<TResult>.ByLine[shape.Site.Line & (RecentCount - 1)];
        if (
            recent is { } known
            && known.Ready is { } ready
            && ready.Shape == shape
            && ready.IsAsync == isAsync
            && ready.Text == code
        )
        {
            known.NoteUse();
            return ready.Function(frame, ready.Slots);
        }

        return LookUpAndRun(code, frame, isAsync, ref recent);
    }

    private static TResult LookUpAndRun<TResult>(
        string code,
        Frame frame,
        bool isAsync,
        ref CacheEntry<TResult>? recent
    )
    {
        ArgumentNullException.ThrowIfNull(code);
        WarmUp.Start();
        var scope = Scope.Of(frame.Shape);
        var key = new CacheKey(scope.Signature, code, typeof(TResult), isAsync);
        while (true)
        {
            var entry = (CacheEntry<TResult>)Entries.GetOrAdd(key, static key => new CacheEntry<TResult>(key));
            if ((entry.Ready?.Function ?? Compile(entry, scope)) is { } function)
            {
                entry.NoteUse();
                recent = entry;
                return function(frame, scope.Slots);
            }
        }
    }

    /// <summary>Null if the entry was dropped while this thread waited for it.</summary>
    private static Func<Frame, object[], TResult>? Compile<TResult>(CacheEntry<TResult> entry, Scope scope)
    {
        lock (entry)
        {
            if (entry.Ready is not null || entry.Key is not { } key)
            {
                return entry.Ready?.Function;
            }

            CompiledCode compiled;
            try
            {
                var result = key.IsAsync ? typeof(TResult).GetGenericArguments()[0] : typeof(TResult);
                compiled = Compiler.Compile(scope, key.Text, result, key.IsAsync);
            }
            catch
            {
                Drop(entry);
                throw;
            }

            var function = compiled.Function<TResult>();

            // A snapshot's shape has its values in it, which the cache must not keep alive.
            var isLasting = scope.Shape.Site.Owns(scope.Shape);
            entry.Fill(
                compiled,
                new(function, key.Text, key.IsAsync, isLasting ? scope.Shape : null, isLasting ? scope.Slots : [])
            );
            Admit(entry, compiled.Dependencies);
            return function;
        }
    }

    private static void Admit(CacheEntry added, IEnumerable<Assembly> dependencies)
    {
        lock (Gate)
        {
            foreach (var assembly in dependencies.Where(assembly => assembly.IsCollectible))
            {
                WatchForUnloading(AssemblyLoadContext.GetLoadContext(assembly));
            }

            // An entry that was used since it last came to the front gets a second round.
            for (var chances = ByAge.Count; ByAge.Count >= Capacity; chances--)
            {
                var oldest = ByAge.Dequeue();
                if (oldest.TakeUsed() && chances > 0)
                {
                    ByAge.Enqueue(oldest);
                }
                else
                {
                    Drop(oldest);
                }
            }

            ByAge.Enqueue(added);
        }
    }

    private static void WatchForUnloading(AssemblyLoadContext? context)
    {
        if (context is not null && !Watched.TryGetValue(context, out _))
        {
            Watched.Add(context, null);
            context.Unloading += DropUsersOf;
        }
    }

    /// <summary>Code that was compiled for a plug-in must not keep the plug-in loaded.</summary>
    private static void DropUsersOf(AssemblyLoadContext context)
    {
        lock (Gate)
        {
            for (var left = ByAge.Count; left > 0; left--)
            {
                var entry = ByAge.Dequeue();
                if (entry.DependsOn(context))
                {
                    Drop(entry);
                }
                else
                {
                    ByAge.Enqueue(entry);
                }
            }
        }
    }

    private static void Drop(CacheEntry entry)
    {
        if (entry.Key is { } key)
        {
            Entries.TryRemove(KeyValuePair.Create(key, entry));
            entry.Empty();
        }
    }

    /// <summary>The last entry that each line ran, found without hashing.</summary>
    private static class Recent<TResult>
    {
        public static readonly CacheEntry<TResult>?[] ByLine = new CacheEntry<TResult>?[RecentCount];
    }
}
