using ShelterNet.Protocol.Signs;

namespace ShelterNet.Terminal.Tests;

/// <summary>Frames as text, so that a failure shows what the sign looked like.</summary>
internal static class Pixels
{
    public static string Of(Frame frame) => string.Join('\n', Enumerable.Range(0, Frame.Height)
        .Select(y => string.Concat(Enumerable.Range(0, Frame.Width).Select(x => frame.IsLit(x, y) ? '#' : '.'))));

    public static Frame[] Frames(this SignPages pages) => [.. Enumerable.Range(0, pages.Count).Select(page => pages[page])];

    public static string[] Of(SignPages pages) => [.. pages.Frames().Select(Of)];

    /// <summary>A notice as a terminal with no bitmaps shows it.</summary>
    public static string Of(Phrase phrase, string value = "")
    {
        var pages = new SignPages(new Art(), drill: false);
        pages.AddNotice(phrase, value);
        return Of(pages[0]);
    }
}
