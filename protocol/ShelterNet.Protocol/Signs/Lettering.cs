using System;

namespace ShelterNet.Protocol.Signs;

/// <summary>The letters that every terminal has, seven pixels high: enough for its English and its numbers, with no font.</summary>
internal static class Lettering
{
    private const int WidestGlyph = 5;

    // By character code, made when first needed.
    private static readonly ushort[]?[] Glyphs = new ushort[128][];

    /// <summary>One line at double size where that fits <paramref name="width"/>; otherwise small, on two lines if the text has a '|'.</summary>
    public static ushort[] Fit(string text, int width)
    {
        int bar = text.IndexOf('|');
        if (bar >= 0)
        {
            return Stack(text.Substring(0, bar), text.Substring(bar + 1));
        }

        ushort[] line = Small(text);
        return line.Length * 2 <= width ? Doubled(line) : line;
    }

    /// <summary>One small line, halfway up the sign.</summary>
    public static ushort[] Small(string text)
    {
        ushort[] line = Line(text);
        for (int x = 0; x < line.Length; x++)
        {
            line[x] = (ushort)(line[x] << 4);
        }

        return line;
    }

    /// <summary>Two small lines, each centred.</summary>
    public static ushort[] Stack(string upper, string lower)
    {
        ushort[] top = Line(upper);
        ushort[] bottom = Line(lower);
        ushort[] both = new ushort[top.Length > bottom.Length ? top.Length : bottom.Length];
        Array.Copy(top, 0, both, (both.Length - top.Length) / 2, top.Length);
        for (int x = 0, left = (both.Length - bottom.Length) / 2; x < bottom.Length; x++)
        {
            both[left + x] |= (ushort)(bottom[x] << 9);
        }

        return both;
    }

    /// <summary>Makes every letter now, so that no page has to.</summary>
    public static void Prepare()
    {
        foreach (char letter in "0123456789ABCDEFGHIKLMNOPRSTUVWYkmo#*.,: ?".ToCharArray())
        {
            Glyph(letter);
        }
    }

    /// <param name="rows">From the top, with a space between them and '#' for a lit pixel.</param>
    public static ushort[] FromRows(string rows)
    {
        ushort[] columns = new ushort[rows.IndexOf(' ')];
        int stride = columns.Length + 1;
        string pixels = rows + " ";
        for (int i = pixels.IndexOf('#'); i >= 0; i = pixels.IndexOf('#', i + 1))
        {
            columns[i % stride] |= (ushort)(1 << (i / stride));
        }

        return columns;
    }

    private static ushort[] Line(string text)
    {
        char[] letters = text.ToCharArray();
        ushort[] room = new ushort[letters.Length * (WidestGlyph + 1)];
        int x = 0;
        foreach (char letter in letters)
        {
            ushort[] glyph = Glyphs[letter] ?? Glyph(letter);
            Array.Copy(glyph, 0, room, x, glyph.Length);
            x += glyph.Length + 1;
        }

        ushort[] line = new ushort[x - 1];
        Array.Copy(room, line, line.Length);
        return line;
    }

    private static ushort[] Doubled(ushort[] small)
    {
        ushort[] large = new ushort[small.Length * 2];
        for (int x = 0; x < small.Length; x++)
        {
            // Moves bit n to bit 2n, then fills in its neighbour.
            int bits = small[x] >> 4;
            bits = (bits | (bits << 4)) & 0x0F0F;
            bits = (bits | (bits << 2)) & 0x3333;
            bits = (bits | (bits << 1)) & 0x5555;
            large[2 * x] = large[(2 * x) + 1] = (ushort)(bits * 3 << 1);
        }

        return large;
    }

    private static ushort[] Glyph(char letter)
    {
        ushort[] glyph = Glyphs[letter] ?? FromRows(RowsOf(letter));
        Glyphs[letter] = glyph;
        return glyph;
    }

    private static string RowsOf(char letter) => letter switch
    {
        '0' => ".###. #...# #...# #...# #...# #...# .###.",
        '1' => "..#.. .##.. #.#.. ..#.. ..#.. ..#.. #####",
        '2' => ".###. #...# ....# ..##. .#... #.... #####",
        '3' => "####. ....# ....# .###. ....# ....# ####.",
        '4' => "...#. ..##. .#.#. #..#. ##### ...#. ...#.",
        '5' => "##### #.... ####. ....# ....# #...# .###.",
        '6' => ".###. #.... #.... ####. #...# #...# .###.",
        '7' => "##### ....# ...#. ...#. ..#.. ..#.. ..#..",
        '8' => ".###. #...# #...# .###. #...# #...# .###.",
        '9' => ".###. #...# #...# .#### ....# ....# .###.",
        'A' => "..#.. .#.#. #...# #...# ##### #...# #...#",
        'B' => "####. #...# #...# ####. #...# #...# ####.",
        'C' => ".#### #.... #.... #.... #.... #.... .####",
        'D' => "####. #...# #...# #...# #...# #...# ####.",
        'E' => "##### #.... #.... ####. #.... #.... #####",
        'F' => "##### #.... #.... ####. #.... #.... #....",
        'G' => ".#### #.... #.... #..## #...# #...# .####",
        'H' => "#...# #...# #...# ##### #...# #...# #...#",
        'I' => "### .#. .#. .#. .#. .#. ###",
        'K' => "#...# #..#. #.#.. ##... #.#.. #..#. #...#",
        'L' => "#.... #.... #.... #.... #.... #.... #####",
        'M' => "#...# ##.## #.#.# #.#.# #...# #...# #...#",
        'N' => "#...# ##..# ##..# #.#.# #..## #..## #...#",
        'O' => ".###. #...# #...# #...# #...# #...# .###.",
        'P' => "####. #...# #...# ####. #.... #.... #....",
        'R' => "####. #...# #...# ####. #..#. #...# #...#",
        'S' => ".#### #.... #.... .###. ....# ....# ####.",
        'T' => "##### ..#.. ..#.. ..#.. ..#.. ..#.. ..#..",
        'U' => "#...# #...# #...# #...# #...# #...# .###.",
        'V' => "#...# #...# #...# .#.#. .#.#. ..#.. ..#..",
        'W' => "#...# #...# #...# #.#.# #.#.# #.#.# .#.#.",
        'Y' => "#...# #...# .#.#. ..#.. ..#.. ..#.. ..#..",
        'k' => "#... #... #..# #.#. ##.. #.#. #..#",
        'm' => "..... ..... ####. #.#.# #.#.# #.#.# #.#.#",
        'o' => ".... .... .##. #..# #..# #..# .##.",
        '#' => ".#.#. .#.#. ##### .#.#. ##### .#.#. .#.#.",
        '*' => "..... #.#.# .###. ##### .###. #.#.# .....",
        '.' => ". . . . . . #",
        ',' => ".. .. .. .. .. .# #.",
        ':' => ". . # . . # .",
        ' ' => ".. .. .. .. .. .. ..",
        _ => ".###. #...# ....# ..##. ..#.. ..... ..#..",
    };
}
