namespace ShelterNet.Protocol.Signs;

/// <summary>The shapes that say it without words. The LEDs have one colour, so shape alone tells the messages apart.</summary>
internal static class Symbols
{
    public const int Size = 16;

    private const string RingRows =
        ".....######..... " +
        "...##########... " +
        "..############.. " +
        ".#####....#####. " +
        ".####......####. " +
        "####........#### " +
        "###..........### " +
        "###..........### " +
        "###..........### " +
        "###..........### " +
        "####........#### " +
        ".####......####. " +
        ".#####....#####. " +
        "..############.. " +
        "...##########... " +
        ".....######.....";

    private const string WalkerRows =
        "......###... " +
        "......###... " +
        "......###... " +
        "............ " +
        "....####.... " +
        "..#######... " +
        ".##.####.##. " +
        ".#..###...## " +
        "....###..... " +
        "....####.... " +
        "...##.###... " +
        "...##..##... " +
        "..##...##... " +
        ".##.....##.. " +
        "##......##.. " +
        "##......###.";

    private const string AheadRows =
        ".......##....... " +
        "......####...... " +
        ".....######..... " +
        "....########.... " +
        "...##########... " +
        "..############.. " +
        ".##############. " +
        "################ " +
        "......####...... " +
        "......####...... " +
        "......####...... " +
        "......####...... " +
        "......####...... " +
        "......####...... " +
        "......####...... " +
        "......####......";

    private const string AheadRightRows =
        "................ " +
        "....###########. " +
        ".....##########. " +
        "......#########. " +
        ".......########. " +
        "........#######. " +
        ".......########. " +
        "......#########. " +
        ".....#####.####. " +
        "....#####...###. " +
        "...#####.....##. " +
        "..#####.......#. " +
        ".#####.......... " +
        ".####........... " +
        "..##............ " +
        "................";

    // All are made when first needed, because nanoCLR runs every static initialiser before Main.
    private static readonly ushort[]?[] Arrows = new ushort[8][];
    private static ushort[]? _ring;
    private static ushort[]? _walker;

    public static ushort[] Ring => _ring ??= Lettering.FromRows(RingRows);

    public static ushort[] Walker => _walker ??= Lettering.FromRows(WalkerRows);

    /// <param name="eighths">Of a turn, clockwise from straight ahead, which points up.</param>
    public static ushort[] Arrow(int eighths)
    {
        ushort[] arrow = Arrows[eighths] ?? eighths switch
        {
            0 => Lettering.FromRows(AheadRows),
            1 => Lettering.FromRows(AheadRightRows),
            <= 4 => TurnedRight(Arrow(eighths - 2)),
            _ => Mirrored(Arrow(8 - eighths)),
        };
        Arrows[eighths] = arrow;
        return arrow;
    }

    /// <summary>Makes every shape now, so that no page has to.</summary>
    public static void Prepare()
    {
        _ = Ring;
        _ = Walker;
        for (int eighths = 0; eighths < Arrows.Length; eighths++)
        {
            Arrow(eighths);
        }
    }

    private static ushort[] Mirrored(ushort[] symbol)
    {
        ushort[] mirrored = new ushort[Size];
        for (int x = 0; x < Size; x++)
        {
            mirrored[Size - 1 - x] = symbol[x];
        }

        return mirrored;
    }

    private static ushort[] TurnedRight(ushort[] symbol)
    {
        ushort[] turned = new ushort[Size];
        for (int x = 0; x < Size; x++)
        {
            for (int column = symbol[x], to = Size - 1; column != 0; column >>= 1, to--)
            {
                turned[to] |= (ushort)((column & 1) << x);
            }
        }

        return turned;
    }
}
