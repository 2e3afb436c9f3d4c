using System.Runtime.CompilerServices;

namespace ShelterNet.Tests;

internal static class Wait
{
    /// <summary>Polls a condition that another thread or process will make true. The deadline only ends a test that has failed.</summary>
    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(10));
        var deadline = Environment.TickCount64 + 90_000;
        while (!await condition())
        {
            Assert.True(Environment.TickCount64 < deadline, $"Never became true: {what}");
            await timer.WaitForNextTickAsync(TestContext.Current.CancellationToken);
        }
    }

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(() => Task.FromResult(condition()), what);
}
