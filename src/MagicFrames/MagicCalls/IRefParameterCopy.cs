namespace MagicFrames.MagicCalls;

/// <summary>A copy that stands for a variable in a wrapper's <c>ref</c> parameter.</summary>
internal interface IRefParameterCopy
{
    /// <summary>Writes the copy to the variable, if the wrapper has changed it.</summary>
    void Store();

    /// <summary>Takes the variable's value again, after the wrapped hooks have run.</summary>
    void Load();
}
