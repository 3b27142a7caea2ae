// C# allows no filter round a 'yield return', so each statement gets its own, and the loop is taken apart.
Print(Numbers(["1"]).Sum());
[CaptureLocals]
static IEnumerable<int> Numbers(List<string> texts)
{
    const string __mfPlaces2 = "Numbers|texts,text|7:1;9:3";
    int __mfAt1 = 0;
    __mfAt1 = 0;
    {
        Collections.Generic.List<string>.Enumerator __mfItems3;
        try
        {
            __mfItems3 = ((texts)).GetEnumerator();
        }
        catch (Exception __mfError6)when (Capture.Of(__mfError6).Add(0, texts).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1))
        {
            if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                throw null;
            throw null;
        }

        try
        {
            while (true)
            {
                string __mfItem4;
                try
                {
                    if (!__mfItems3.MoveNext())
                        break;
                    __mfItem4 = __mfItems3.Current;
                }
                catch (Exception __mfError7)when (Capture.Of(__mfError7).Add(0, texts).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1))
                {
                    if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                        throw null;
                    throw null;
                }

                var text = __mfItem4;
                {
                    {
                        __mfAt1 = 1;
                        int __mfValue5 = default;
                        try
                        {
                            __mfValue5 = int.Parse(text);
                        }
                        catch (Exception __mfError8)when (Capture.Of(__mfError8).Add(0, texts, text).Close(typeof(Program), null, "/project/Program.cs", __mfPlaces2, __mfAt1))
                        {
                            if ((Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>() | Unsafe.SizeOf<int>()) == 0)
                                throw null;
                            throw null;
                        }

                        yield return __mfValue5;
                    }

                    __mfAt1 = 0;
                }
            }
        }
        finally
        {
            Calls.Dispose(ref __mfItems3);
        }
    }
}