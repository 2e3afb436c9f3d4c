using System.Globalization;
using System.Text;
using ShelterNet.Protocol.Signs;
using SkiaSharp;

namespace ShelterNet.Server.SignArt;

/// <summary>An installed Japanese font, drawn in one colour and 16 pixels high. Safe to share between threads.</summary>
internal sealed class SignFont
{
    private const int SmallestSize = 12;

    // A name takes a second page rather than shrink below this.
    private const int SmallestSizeOnOnePage = 14;

    // Plain gothic faces, best first: MS Gothic has glyphs drawn for these sizes.
    private static readonly string[] FileNames =
    [
        "msgothic.ttc", "BIZ-UDGothicR.ttc", "NotoSansCJK-Regular.ttc", "NotoSansCJKjp-Regular.otf", "NotoSansJP-Regular.otf", "NotoSansJP-Regular.ttf",
        "ipaexg.ttf", "ipag.ttf", "TakaoGothic.ttf", "VL-Gothic-Regular.ttf", "meiryo.ttc", "YuGothM.ttc", "ヒラギノ角ゴシック W3.ttc", "Hiragino Sans GB.ttc",
    ];

    private readonly SKTypeface _typeface;

    private SignFont(SKTypeface typeface) => _typeface = typeface;

    /// <summary>Null where the machine has none of the usual ones.</summary>
    public static SignFont? FindInstalled()
    {
        string[] folders = [Environment.GetFolderPath(Environment.SpecialFolder.Fonts), "/usr/share/fonts", "/usr/local/share/fonts", "/System/Library/Fonts"];
        var deep = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 4 };
        ILookup<string, string> files = folders.Where(Directory.Exists).SelectMany(folder => Directory.EnumerateFiles(folder, "*", deep))
            .ToLookup(path => Path.GetFileName(path), StringComparer.OrdinalIgnoreCase);
        return FileNames.SelectMany(name => files[name]).Select(Open).FirstOrDefault(font => font is not null);
    }

    /// <summary>Null where the file is not a font with Japanese in it, or this machine cannot load Skia.</summary>
    public static SignFont? Open(string path)
    {
        try
        {
            return SKTypeface.FromFile(path) is { } typeface && new SignFont(typeface) is var font && font.Has("あ避") ? font : null;
        }
        catch (Exception problem) when (problem is DllNotFoundException or TypeInitializationException)
        {
            return null;
        }
    }

    /// <summary>As large as fits. Empty where no size does, and the sign then shows only the English.</summary>
    public ushort[] Phrase(string text, int width) => Largest(text, width, SmallestSize) ?? [];

    /// <summary>
    /// One page or two; a name too long for two loses its middle. Empty where the font lacks a character:
    /// the sign then gives the shelter's number, rather than a name with a hole in it.
    /// </summary>
    public ushort[] Name(string name)
    {
        // Without variation selectors, which official lists put on place names and which only choose among a character's shapes.
        string[] letters = [.. name.Trim().EnumerateRunes().Where(IsDrawn).Select(rune => rune.ToString())];
        name = string.Concat(letters);
        if (!Has(name))
        {
            return [];
        }

        if ((Largest(name, SignPages.TextWidth, SmallestSizeOnOnePage) ?? TwoPages(letters)) is { } whole)
        {
            return whole;
        }

        IEnumerable<int> lengths = Enumerable.Range(1, letters.Length).Reverse();
        return Pages(
            lengths.Select(length => Draw(string.Concat(letters[..length]) + "…", SmallestSize)).First(FitsAPage),
            lengths.Select(length => Draw(string.Concat(letters[^length..]), SmallestSize)).First(FitsAPage));
    }

    private static bool IsDrawn(Rune rune) =>
        rune.Value is not ((>= 0xFE00 and <= 0xFE0F) or (>= 0xE0100 and <= 0xE01EF)) && Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format;

    private static bool FitsAPage(ushort[] columns) => columns.Length <= SignPages.TextWidth;

    private static ushort[] Pages(ushort[] first, ushort[] second)
    {
        ushort[] pages = new ushort[SignPages.TextWidth + second.Length];
        first.CopyTo(pages, (SignPages.TextWidth - first.Length) / 2);
        second.CopyTo(pages, SignPages.TextWidth);
        return pages;
    }

    private ushort[]? TwoPages(string[] letters)
    {
        // Best where a reader would pause: at a space or a bracket, or after 市立 or 学校. Otherwise near the middle.
        int[] cuts = [.. Enumerable.Range(1, letters.Length - 1)
            .OrderBy(cut => letters[cut - 1] is " " or "\u3000" or "立" or "校" || letters[cut] is "(" or "（" ? 0 : 1)
            .ThenBy(cut => Math.Abs(letters.Length - (2 * cut)))];
        return Sizes(SmallestSize)
            .SelectMany(size => cuts.Select(cut => (First: Draw(string.Concat(letters[..cut]), size), Second: Draw(string.Concat(letters[cut..]), size))))
            .Where(pages => FitsAPage(pages.First) && FitsAPage(pages.Second))
            .Select(pages => Pages(pages.First, pages.Second))
            .FirstOrDefault();
    }

    private static IEnumerable<int> Sizes(int smallest) => Enumerable.Range(smallest, Frame.Height - smallest + 1).Reverse();

    private ushort[]? Largest(string text, int width, int smallestSize) =>
        Sizes(smallestSize).Select(size => Draw(text, size)).FirstOrDefault(columns => columns.Length <= width);

    private bool Has(string text)
    {
        using var font = new SKFont(_typeface);
        return !font.GetGlyphs(text).Contains((ushort)0);
    }

    /// <summary>With no empty column at either end.</summary>
    private ushort[] Draw(string text, int size)
    {
        using var font = new SKFont(_typeface, size) { Edging = SKFontEdging.Alias, Hinting = SKFontHinting.Full, EmbeddedBitmaps = true };
        using var paint = new SKPaint { Color = SKColors.White };
        using var bitmap = new SKBitmap((int)font.MeasureText(text) + size, Frame.Height, SKColorType.Alpha8, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear();

        // A Japanese character's box reaches 0.88 of its size above the baseline. Latin letters need room below it.
        float baseline = Ascii.IsValid(text) ? Frame.Height - 4 : MathF.Round(((Frame.Height - size) / 2) + (0.88f * size));
        canvas.DrawText(text, 2, baseline, SKTextAlign.Left, font, paint);
        ReadOnlySpan<byte> pixels = bitmap.GetPixelSpan();
        ushort[] columns = new ushort[bitmap.Width];
        for (int y = 0; y < Frame.Height; y++)
        {
            for (int x = 0; x < columns.Length; x++)
            {
                columns[x] |= (ushort)((pixels[(y * bitmap.RowBytes) + x] >> 7) << y);
            }
        }

        return columns.AsSpan().Trim((ushort)0).ToArray();
    }
}
