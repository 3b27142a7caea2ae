namespace MagicFrames.MagicCalls;

/// <summary>Where hooks keep the names that their caller lacks.</summary>
internal interface IHookState : IDictionary<string, object?>
{
    /// <summary>Whether a result is meant for here: the name is here already, or another hook takes it.</summary>
    bool Expects(string name, MagicFunction giver);
}
