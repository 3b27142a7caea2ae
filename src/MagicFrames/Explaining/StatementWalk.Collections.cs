using MagicFrames.Reading;
using MagicFrames.Shared;

namespace MagicFrames.Explaining;

// Indexes and keys.
internal sealed partial class StatementWalk
{
    private Value LengthOf(Value collection)
    {
        if (PlainCollections.LengthOf(collection.Object) is not { } length)
        {
            return Value.NotNull;
        }

        var value = Value.Of(length).From(collection);
        return PlainCollections.CanGrow(collection.Object) ? findings.Changeable(value) : value;
    }

    private Value Element(Failure failure, bool isBehindAnInterface)
    {
        var part = reader.Place();
        var (named, subscript) = Two();
        var collection = Require(Failure.NullReference, named);
        var index = findings.Now(subscript);

        // Behind an interface, even an array is another's code, and fails in its own way.
        var isAnothers = isBehindAnInterface && !PlainCollections.IsList(collection.Object);
        var length = (isAnothers ? Value.NotNull : LengthOf(collection)) with { Part = named.Part };
        var suspect = new Suspect(part, index, length);
        if (length.Object is not int count || PlainCollections.OffsetOf(index.Object, count) is not { } offset)
        {
            findings.MayFail(failure, suspect);
            return isAnothers ? Call(CallKind.Foreign) : Value.Unknown;
        }

        if (offset < 0 || offset >= count)
        {
            findings.Fails(failure, suspect, index.From(length));
            return Value.Unknown;
        }

        var item = PlainCollections.ItemAt(collection.Object!, (int)offset).From(collection).From(index);
        return collection.Object is string ? item : findings.Changeable(item);
    }

    private Value Lookup()
    {
        var part = reader.Place();
        var kind = (CallKind)reader.Number();
        var (named, subscript) = Two();
        var dictionary = Require(Failure.NullReference, named);
        var key = PlainCollections.AsKeyOf(dictionary.Object, findings.Now(subscript));
        var suspect = new Suspect(part, key);
        if (PlainCollections.TrySearch(dictionary.Object, key.Object, out var found))
        {
            if (!found.IsKnown)
            {
                findings.Fails(Failure.MissingKey, suspect, findings.Changeable(key.From(dictionary)));
            }

            return findings.Changeable(found.From(dictionary).From(key));
        }

        // A search could run a comparer that the user wrote, so the key is only known to be missing if nothing else is.
        findings.MayFail(Failure.MissingKey, suspect);
        if (kind == CallKind.Foreign && !(dictionary.Object is { } known && Platform.Owns(known.GetType())))
        {
            return Call(CallKind.Foreign);
        }

        if (findings.Failure != Failure.MissingKey)
        {
            findings.Call(CallKind.Visible | CallKind.Quiet);
        }

        return Value.Unknown;
    }
}
