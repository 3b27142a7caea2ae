// Nothing can go in front of a later link of a '?.' chain, so the frame is closed by an extension method after it.
var box = new Box();
var length = box?.Label().Length;
Print(length);

class Box
{
    public string Label(Frame caller = default) => caller.Site.Member;
}
