namespace ShelterNet.Protocol.Signs;

/// <summary>The shapes that say it without words. The LEDs have one colour, so shape alone tells the messages apart.</summary>
internal static class Symbols
{
    public const int Size = 16;

    public static readonly ushort[] Ring = Lettering.FromRows(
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
        ".....######.....");

    public static readonly ushort[] Walker = Lettering.FromRows(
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
        "##......###.");

    private static readonly ushort[] Ahead = Lettering.FromRows(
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
        "......####......");

    private static readonly ushort[] AheadRight = Lettering.FromRows(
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
        "................");

    // By eighths of a turn, made when first needed.
    private static readonly ushort[]?[] Arrows = new ushort[8][];

    /// <param name="eighths">Of a turn, clockwise from straight ahead, which points up.</param>
    public static ushort[] Arrow(int eighths)
    {
        ushort[] arrow = Arrows[eighths] ?? (eighths == 0 ? Ahead : eighths == 1 ? AheadRight : TurnedRight(Arrow(eighths - 2)));
        Arrows[eighths] = arrow;
        return arrow;
    }

    private static ushort[] TurnedRight(ushort[] symbol)
    {
        ushort[] turned = new ushort[Size];
        for (int x = 0; x < Size; x++)
        {
            for (int y = 0; y < Size; y++)
            {
                turned[Size - 1 - y] |= (ushort)(((symbol[x] >> y) & 1) << x);
            }
        }

        return turned;
    }
}
