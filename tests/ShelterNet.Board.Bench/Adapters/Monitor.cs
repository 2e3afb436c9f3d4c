using ShelterNet.Board.Bench;

namespace System.Threading;

/// <summary>What the compiler calls for <c>lock</c> in this assembly, so that a wait takes bench time.</summary>
internal static class Monitor
{
    public static void Enter(object target, ref bool taken)
    {
        Interpreter board = Interpreter.Current;
        if (board.Locks.TryGetValue(target, out (object Thread, int Depth) held)
            && held.Thread != Interpreter.CurrentThread)
        {
            board.Wait(Interpreter.Forever, () => !board.Locks.ContainsKey(target));
            held = default;
        }

        board.Locks[target] = (Interpreter.CurrentThread, held.Depth + 1);
        taken = true;
    }

    public static void Exit(object target)
    {
        if (!Interpreter.IsDead && Interpreter.Current.Locks.Remove(target, out (object Thread, int Depth) held)
            && held.Depth > 1)
        {
            Interpreter.Current.Locks[target] = (held.Thread, held.Depth - 1);
        }
    }
}
