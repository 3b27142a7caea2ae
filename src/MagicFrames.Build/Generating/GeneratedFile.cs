namespace MagicFrames.Build.Generating;

/// <summary>A generator's output, and what is compiled for it.</summary>
/// <param name="Tree">As the generator wrote it.</param>
/// <param name="Redirected">Its text with its interceptors pointed at the copies; null if none had to be.</param>
/// <param name="Page">What rewriting gave, if Razor generated it.</param>
internal sealed record GeneratedFile(SyntaxTree Tree, string? Redirected, RewrittenFile? Page);
