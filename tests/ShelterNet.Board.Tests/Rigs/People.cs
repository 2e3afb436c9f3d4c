using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

/// <summary>What people do to a terminal, as changes on its wires. The board runs meanwhile.</summary>
internal static class People
{
    public const string In = "A AB B -";
    public const string Out = "B AB A -";

    /// <summary>Plays beam states such as <see cref="In"/>, where A is the outer beam.</summary>
    public static void Walk(this Circuit board, string states, int times = 1, int stepMs = 200) =>
        board.Run(board.WalkMeanwhile(states, times, stepMs) + 200);

    /// <returns>How long it will take.</returns>
    public static long WalkMeanwhile(this Circuit board, string states, int times = 1, int stepMs = 200)
    {
        long atMs = 0;
        foreach (var state in Enumerable.Repeat(states.Split(' '), times).SelectMany(passage => passage))
        {
            board.Clock.After(atMs += stepMs, () =>
            {
                board.Wiring.SetBeam(Wiring.OuterBeam, state.Contains('A'));
                board.Wiring.SetBeam(Wiring.InnerBeam, state.Contains('B'));
            });
        }

        return atMs;
    }

    /// <summary>Presses keys of the keypad, by what is printed on them.</summary>
    public static void Type(this Circuit board, string keys, int downMs = 120, int upMs = 280)
    {
        foreach (var key in keys)
        {
            Push(board, down => board.Wiring.SetKey(key, down), downMs, upMs);
        }
    }

    public static void Press(this Circuit board, Key button) =>
        Push(board, down => board.Wiring.SetButton(button, down), 120, 280);

    // A contact bounces for 4 ms at both ends.
    private static void Push(Circuit board, Action<bool> set, int downMs, int upMs)
    {
        for (var bounce = 0; bounce < 5; bounce++)
        {
            var settled = bounce % 2 == 0;
            board.Clock.After(bounce, () => set(settled));
            board.Clock.After(downMs + bounce, () => set(!settled));
        }

        board.Run(downMs + upMs);
    }
}
