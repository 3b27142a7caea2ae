using MagicFrames.Shared;

namespace MagicFrames.Explaining;

/// <summary>Works out why a statement threw, from the build's description of it and the values at the throw.</summary>
internal static class CauseFinder
{
    /// <summary>Null unless every other way for the exception to have come about is ruled out.</summary>
    /// <param name="exception">An exception that no other captured method has met.</param>
    /// <param name="scene">The method whose filter is running.</param>
    /// <param name="traceHash">Stands for the places in the exception's stack trace.</param>
    public static Cause? Find(Exception exception, IThrowScene scene, long traceHash)
    {
        if (scene.Point is not { Causes: { } description, Statement: { } statement })
        {
            return null;
        }

        if (FailureOf(exception) is not { } failure || LacksAStepFor(failure, description))
        {
            return null;
        }

        try
        {
            var origin = ThrowOrigins.Of(exception, failure, traceHash);
            if (origin == ThrowOrigin.InACall)
            {
                return null;
            }

            var findings = new Findings(failure, origin);
            new StatementWalk(new StepReader(description, statement), scene, findings).Step();
            var suspects = findings.Conclude();
            return suspects.Count == 0 ? null : new Cause(scene.Point, failure, suspects);
        }
        catch (Exception)
        {
            // Another thread may change a collection under us, and a later build may use steps that we do not know.
            return null;
        }
    }

    /// <summary>
    /// Spares the walk for the two types that code throws most. A number in the description may look like a step, and
    /// then the walk finds that there is none.
    /// </summary>
    private static bool LacksAStepFor(Failure failure, string description) =>
        failure switch
        {
            Failure.EmptyNullable => !description.Contains((char)CauseStep.Unwrap),
            Failure.LockOnNull => !description.Contains((char)CauseStep.Lock),
            _ => false,
        };

    /// <summary>A derived type does not count: the runtime throws none, so somebody's <c>throw</c> did.</summary>
    private static Failure? FailureOf(Exception exception)
    {
        Failure? failure = exception switch
        {
            NullReferenceException => Failure.NullReference,
            InvalidOperationException => Failure.EmptyNullable,
            ArgumentNullException => Failure.LockOnNull,
            IndexOutOfRangeException => Failure.ArrayIndex,
            ArgumentOutOfRangeException => Failure.ListIndex,
            KeyNotFoundException => Failure.MissingKey,
            DivideByZeroException => Failure.ZeroDivisor,
            InvalidCastException => Failure.Cast,
            _ => null,
        };
        var parent = exception.GetType().BaseType;
        var isExact =
            parent == typeof(SystemException)
            || parent == typeof(ArgumentException)
            || parent == typeof(ArithmeticException);
        return isExact ? failure : null;
    }
}
