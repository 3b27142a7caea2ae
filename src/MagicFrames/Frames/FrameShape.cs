using MagicFrames.Basics;
using MagicFrames.CompilerServices;
using MagicFrames.Shared;

namespace MagicFrames.Frames;

/// <summary>
/// The names and types that every frame of one site has. A site in a generic method has a shape for each instantiation.
/// </summary>
internal sealed class FrameShape
{
    private readonly Slot[] held;
    private readonly Dictionary<string, NameKind> absent;
    private readonly Func<IEnumerable<Slot>>? loadFields;
    private Names? names;
    private HashSet<string>? namesByAnyCase;

    public FrameShape(Site site, Slot[] held, Dictionary<string, NameKind> absent, Func<IEnumerable<Slot>>? loadFields)
    {
        Site = site;
        this.held = held;
        this.absent = absent;
        this.loadFields = loadFields;
        Variables = Array.FindAll(held, slot => slot.Kind.IsVariable());
        This = Array.Find(held, slot => slot.Kind == NameKind.This);
        GivenFrame = Array.Find(Variables, slot => slot.Type == typeof(Frame) && slot.Name == site.FrameParameter);
        Offsets = Array.ConvertAll(held, slot => slot.Place.Offset);
        Places = [.. Variables.Select(slot => slot.Place).Where(place => place.Offset != 0)];
    }

    public Site Site { get; }

    public Slot[] Variables { get; }

    public Place[] Places { get; }

    /// <summary>Where each stored value lies, by its index at the site.</summary>
    public int[] Offsets { get; }

    /// <summary>Where the values start in the storage, to which the offsets are relative.</summary>
    public int ValuesOffset { get; init; }

    public Slot? This { get; }

    public Slot? GivenFrame { get; }

    /// <summary>The variables, then the fields that they do not hide.</summary>
    public IReadOnlyList<Slot> All => Lookup.InOrder;

    /// <summary>The fields that a variable of their name hides.</summary>
    public IReadOnlyList<Slot> Hidden => Lookup.Hidden;

    public IEnumerable<string> AllNames => All.Select(slot => slot.Name);

    /// <summary>The variables and fields that are in scope but not held, each with the reason.</summary>
    public Dictionary<string, NameKind> Absent => Lookup.Absent;

    /// <summary>The names that code at the site could use but that are not held, nearest first.</summary>
    public Dictionary<string, NameKind> OutOfReach => field ??= ListOutOfReach();

    /// <summary>
    /// What <c>Magic.Call</c> remembers of this site. It has no type here, as frames do not depend on it.
    /// </summary>
    public object? CalleeCache { get; set; }

    // Most frames never touch a field, so their accessors are made on first need.
    private Names Lookup => names ??= ListNames();

    public Slot? Find(string name) => Lookup.ByName.GetValueOrDefault(name);

    public Slot Require(string name) => Find(name) ?? throw new MagicException(WhyMissing(name, []));

    /// <summary>Whether a name exists although it is not held, so that nothing else may stand in for it.</summary>
    public bool IsOutOfReach(string name) => OutOfReach.ContainsKey(name);

    /// <summary>
    /// The variable or field that a result was probably meant for, if one differs from it only by case.
    /// </summary>
    public string? NameInOtherCase(string name)
    {
        var byAnyCase = namesByAnyCase ??= ListNamesByAnyCase();
        return byAnyCase.TryGetValue(name, out var found) ? found : null;
    }

    /// <summary>Null where the build did not record it.</summary>
    public Type? TypeOfUnreachable(string name, NameKind kind) =>
        Site.Unreachable.FirstOrDefault(list => list.All.Contains((name, kind)))?.TypeOf(name);

    public string WhyMissing(string name, IEnumerable<string> otherNames)
    {
        if (OutOfReach.TryGetValue(name, out var kind) || Absent.TryGetValue(name, out kind))
        {
            return $"'{name}' at {Site} is {kind.Explain(name)}.";
        }

        string[] available = [.. AllNames.Concat(otherNames).Distinct()];
        return $"There is no '{name}' at {Site}.{Spelling.Suggestion(name, available)} "
            + $"Available: {(available.Length == 0 ? "nothing" : string.Join(", ", available))}.";
    }

    public string WhyReadOnly(Slot slot) => $"'{slot.Name}' at {Site} cannot be set: it is {slot.WhyReadOnly}.";

    public string WhyOverridden(Slot slot) =>
        $"'{slot.Name}' at {Site}, as it has been overridden, is {NameKind.PropertyWithCode.Explain(slot.Name)}.";

    /// <summary>Checks that a slot can take a value, and gives the value in the slot's type.</summary>
    public object? PrepareWrite(Slot slot, object? value)
    {
        if (!slot.IsWritable)
        {
            throw new MagicException(WhyReadOnly(slot));
        }

        return Conversions.TryConvert(value, slot.Type, out var converted)
            ? converted
            : throw new MagicException(
                $"'{slot.Name}' at {Site} is {TypeNames.Of(slot.Type)}, "
                    + $"and {TypeNames.OfValue(value)} does not convert to it implicitly."
            );
    }

    private Names ListNames()
    {
        var lookup = new Names([], [], [], new(absent));
        var fields = loadFields?.Invoke() ?? [];
        foreach (var slot in held.Where(slot => slot != This).Concat(fields))
        {
            if (slot is IInstanceField && This is null)
            {
                lookup.Absent.TryAdd(slot.Name, NameKind.NeedsInstance);
            }
            else if (lookup.ByName.ContainsKey(slot.Name) || IsHiddenByAbsentVariable(slot))
            {
                lookup.Hidden.Add(slot);
            }
            else
            {
                lookup.ByName.Add(slot.Name, slot);
                lookup.InOrder.Add(slot);
            }
        }

        return lookup;
    }

    private bool IsHiddenByAbsentVariable(Slot field) =>
        absent.TryGetValue(field.Name, out var kind) && kind.IsOutOfReach();

    private Dictionary<string, NameKind> ListOutOfReach()
    {
        var found = absent.Where(each => each.Value.IsOutOfReach()).ToDictionary();
        foreach (var (name, kind) in Site.Unreachable.SelectMany(list => list.All))
        {
            // A variable that is held hides a member of its name.
            if (Find(name) is null)
            {
                found.TryAdd(name, kind);
            }
        }

        return found;
    }

    private HashSet<string> ListNamesByAnyCase()
    {
        var ofSlots = All.Where(slot => slot.Kind.MayBeMeantByAResult()).Select(slot => slot.Name);
        var ofOthers = OutOfReach.Where(each => each.Value.MayBeMeantByAResult()).Select(each => each.Key);
        return ofSlots.Concat(ofOthers).ToHashSet(StringComparer.OrdinalIgnoreCase);
    }

    private sealed record Names(
        List<Slot> InOrder,
        List<Slot> Hidden,
        Dictionary<string, Slot> ByName,
        Dictionary<string, NameKind> Absent
    );
}

/// <summary>A slot that reaches a field in place, not a copy in the frame.</summary>
internal interface IFieldSlot;

/// <summary>A slot that is reached through the frame's <c>this</c>.</summary>
internal interface IInstanceField : IFieldSlot;
