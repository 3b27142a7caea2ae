// C# allows no filter round a 'yield return', so each statement gets its own, and the loop is taken apart.
Print(Numbers(["1"]).Sum());
[CaptureLocals]
static IEnumerable<int> Numbers(List<string> texts)
{
    int __mfAt1 = 0;
    __mfAt1 = 0;
    {
        Collections.Generic.List<string>.Enumerator __mfItems2;
        try
        {
            __mfItems2 = ((texts)).GetEnumerator();
        }
        catch (Exception __mfError5)when (__mfCaptures.At(__mfError5, 0, __mfAt1) | FilterNote.Add(0, texts) | FilterNote.Close(typeof(Program), null))
        {
            if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                throw null;
            throw null;
        }

        try
        {
            while (true)
            {
                string __mfItem3;
                try
                {
                    if (!__mfItems2.MoveNext())
                        break;
                    __mfItem3 = __mfItems2.Current;
                }
                catch (Exception __mfError6)when (__mfCaptures.At(__mfError6, 0, __mfAt1) | FilterNote.Add(0, texts) | FilterNote.Close(typeof(Program), null))
                {
                    if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                        throw null;
                    throw null;
                }

                var text = __mfItem3;
                {
                    {
                        __mfAt1 = 1;
                        int __mfValue4 = default;
                        try
                        {
                            __mfValue4 = int.Parse(text);
                        }
                        catch (Exception __mfError7)when (__mfCaptures.At(__mfError7, 0, __mfAt1) | FilterNote.Add(0, texts, text) | FilterNote.Close(typeof(Program), null))
                        {
                            if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                                throw null;
                            throw null;
                        }

                        yield return __mfValue4;
                    }

                    __mfAt1 = 0;
                }
            }
        }
        finally
        {
            Calls.Dispose(ref __mfItems2);
        }
    }
}

[CompilerGenerated]
internal static class __mfCaptures
{
    internal static readonly CaptureTable Table = new CaptureTable(/* compressed:
function | Numbers
variable | texts | 0
variable | text | 1
file | /project/Program.cs
point | 7 | 1 | foreach (var text in texts) | ,d@E5v0c3
point | 9 | 3 | yield return int.Parse(text);
*/);
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal static bool At(Exception e, int function, int point) => Table.At(e, function, point);
}