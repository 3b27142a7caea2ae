using MagicFrames.Reading;
using MagicFrames.Rendering;
using MagicFrames.Snapshots;

namespace MagicFrames.Reporting;

/// <summary>
/// Chooses and renders one frame's values: what its statement names, the variables that those are in, the other
/// variables with the services last, and <c>this</c>.
/// </summary>
internal sealed class FrameValues(FrameRoots roots, Snapshot snapshot, ShownObjects shown, RenderOptions options)
{
    private const string ThisPrefix = FrameRoots.ThisName + ".";

    private readonly List<ReportedValue> values = [];

    public List<ReportedValue> Render()
    {
        ReserveVariables();
        var reached = roots.Mentioned.Select(path => snapshot.Follow(path, roots, options)).OfType<NamedValue>();
        var named = reached.Where(value => !IsService(value.Part)).ToList();
        var namedFields = named.FindAll(IsFieldOfThis);
        foreach (var value in named.Where(value => value.Name != FrameRoots.ThisName))
        {
            if (IsFieldOfThis(value))
            {
                AddThis(namedFields, isMentioned: true);
            }
            else
            {
                Add(value, isMentioned: true);
            }
        }

        foreach (var value in named)
        {
            AddVariable(PathFollower.RootOf(value.Name), isMentioned: true);
        }

        foreach (var variable in roots.Variables.OrderBy(variable => IsService(Part.Item(variable.Value))))
        {
            AddVariable(variable.Name, isMentioned: false);
        }

        AddThis([], isMentioned: false);
        return values;
    }

    private static bool IsFieldOfThis(NamedValue value) =>
        value.Name.StartsWith(ThisPrefix, StringComparison.Ordinal)
        && !value.Name.AsSpan(ThisPrefix.Length).ContainsAny('.', '[');

    /// <summary>A formatter is the user's way to say that a service is worth showing.</summary>
    private bool IsService(Part part) => Services.Include(part.Value) && options.FormatterFor(part.Value!) is null;

    private void ReserveVariables()
    {
        foreach (var variable in roots.Variables)
        {
            if (NamedValue.Of(variable, options.SecretNames).MayShowParts(options))
            {
                shown.Reserve(variable.Value!, variable.Name);
            }
        }
    }

    private bool Has(string name) => values.Exists(value => value.Name == name);

    private void AddVariable(string name, bool isMentioned)
    {
        if (name != FrameRoots.ThisName && roots.Find(name) is { } variable)
        {
            Add(NamedValue.Of(variable, options.SecretNames), isMentioned);
        }
    }

    private void Add(NamedValue value, bool isMentioned)
    {
        if (Has(value.Name))
        {
            return;
        }

        var tree = Renderer.Render(value, options, snapshot, shown);
        var kind = value.Name switch
        {
            FrameRoots.ThisName => ReportedValueKind.This,
            var name when name == PathFollower.RootOf(name) => ReportedValueKind.Variable,
            _ => ReportedValueKind.Path,
        };
        values.Add(new ReportedValue(value.Name, tree.Text, kind) { IsMentioned = isMentioned, Parts = tree.Children });
    }

    private void AddThis(List<NamedValue> namedFields, bool isMentioned)
    {
        if (roots.Find(FrameRoots.ThisName) is not { } variable || Has(FrameRoots.ThisName))
        {
            return;
        }

        var self = NamedValue.Of(variable, options.SecretNames);
        var view = snapshot.Read(self.Part, options.ReadLimits);
        if (!self.MayShowParts(options) || view.Members is null)
        {
            Add(self, isMentioned);
        }
        else if (UsedPartOf(view, namedFields) is { PartCount: > 0 } used)
        {
            AddUsedPart(self, used, isMentioned);
        }

        AddFieldsThatWereCutOff(namedFields);
    }

    /// <summary>The fields that the method uses, but for services, those that the statement names first.</summary>
    private ValueView UsedPartOf(ValueView view, List<NamedValue> namedFields)
    {
        var members = view.Members!.Where(member => IsNamed(member) || (roots.Uses(member) && !IsService(member)))
            .OrderBy(member => !IsNamed(member));
        var used = view with { Members = [.. members], WholeObject = view };
        var leavesFieldsOut = used.Members.Count < view.Members!.Count && view.LastList == view.Members;
        return leavesFieldsOut ? used with { HasMore = true, Count = null } : used;

        bool IsNamed(Part member) => namedFields.Exists(field => field.Part.Field == member.Field);
    }

    private void AddUsedPart(NamedValue self, ValueView used, bool isMentioned)
    {
        var fields = used.Members!.Select(member => member.Name!).ToHashSet();
        var reference = shown.ReferenceTo(roots.This!, self.Name, depth: 0)
            ?? shown.ReferenceToThis(roots.This!, fields);
        var view = reference is null ? used : ValueView.Constant(reference);
        Add(self with { Part = Part.Item(view) }, isMentioned);
        if (reference is null)
        {
            shown.AddThis(roots.This!, fields);
        }
    }

    /// <summary>A limit must not hide what the statement names, so such a field gets a line of its own.</summary>
    private void AddFieldsThatWereCutOff(List<NamedValue> namedFields)
    {
        var parts = values.Find(value => value.Kind == ReportedValueKind.This)?.Parts ?? [];
        foreach (var field in namedFields)
        {
            if (!parts.Any(part => ThisPrefix + part.Name == field.Name && !part.IsCut))
            {
                Add(field, isMentioned: true);
            }
        }
    }
}
