using System.Text.RegularExpressions;

namespace MagicFrames.Tests.Reporting;

internal static class Report
{
    public static string Of(Action fail) => Assert.ThrowsAny<Exception>(fail).ToStringWithLocals();

    /// <summary>The statements, values and notes of all frames, without the places that optimized code adds.</summary>
    public static string[] Lines(Action fail) => Lines(Of(fail));

    public static string[] Lines(string report) =>
        [.. Regex.Matches(report, @"(?m)^       (?!\(captured in )([^\r\n]*)").Select(match => match.Groups[1].Value)];

    public static string[] Values(Action fail) => [.. Lines(fail).Where(line => line[0] is not ('>' or ' '))];
}

/// <summary>For tests that change <see cref="Inspect"/>'s settings, which are the whole process's.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class ProcessSettings;
