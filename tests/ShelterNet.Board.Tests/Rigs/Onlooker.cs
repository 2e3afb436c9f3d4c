using System.Runtime.CompilerServices;
using ShelterNet.Board.Bench;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal;
using ShelterNet.Terminal.Flash;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

/// <summary>What can be seen of a terminal from outside: its sign, its lamps and its flash.</summary>
internal static class Onlooker
{
    /// <summary>The English page of a notice, which is the same with or without bitmaps.</summary>
    public static ushort[] Page(Phrase phrase, string value = "") => Page(pages => pages.AddNotice(phrase, value));

    public static ushort[] Page(Action<SignPages> add, bool drill = false)
    {
        var pages = new SignPages(new Art(), drill);
        add(pages);
        return pages[0].Columns;
    }

    public static string Picture(ushort[] columns) => string.Join('\n', Enumerable.Range(0, Frame.Height)
        .Select(y => string.Concat(columns.Select(column => ((column >> y) & 1) == 0 ? '.' : '#'))));

    public static void WatchFor(this Circuit board, ushort[] page, int withinMs = 10_000) =>
        board.Until(() => board.Sign.Columns.SequenceEqual(page), withinMs, $"the sign shows\n{Picture(page)}");

    public static void WatchFor(this Circuit board, Phrase phrase, string value = "") =>
        board.WatchFor(Page(phrase, value));

    public static void Until(
        this Circuit board, Func<bool> condition, int withinMs,
        [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        for (var untilMs = board.Clock.NowMs + withinMs; !condition(); board.Run(50))
        {
            if (board.Clock.NowMs >= untilMs)
            {
                var seen = $"Lamps: {board.Wiring.Lamps}\n{Picture(board.Sign.Columns)}";
                Assert.Fail($"Not within {withinMs} ms: {what}\n{seen}");
            }
        }
    }

    public static bool IsLit(this Circuit board, Lamps lamp) => board.Wiring.Lamps.HasFlag(lamp);

    /// <summary>The count that a terminal would wake with, were the power cut now.</summary>
    public static int SavedCount(this Circuit board) =>
        new DoorTerminal("door", new CopiedFlash(new(board.Flash.Files)), entropy: 1, null).Occupancy;

    internal sealed class CopiedFlash(Dictionary<string, byte[]> files) : IFlash
    {
        public byte[]? Read(string name) => files.GetValueOrDefault(name);

        public void Write(string name, byte[] bytes) => files[name] = bytes;
    }
}
