using System.Collections.Concurrent;
using Microsoft.AspNetCore.Connections;

namespace ShelterNet.Server.Links;

/// <summary>
/// Lets a terminal sign in only once its last connection has been cleared away. MQTTnet would do the two at the same
/// time, and in clearing away the old session it now and then removes the new one, which it has just accepted.
/// </summary>
internal sealed class SignIns
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    // MQTTnet does not say which connection it is asking about, but it asks from within the call that serves it.
    private readonly AsyncLocal<Served> _served = new();
    private readonly ConcurrentDictionary<string, Served> _byTerminal = new();
    private readonly Lock _gate = new();

    public async Task ServeAsync(ConnectionContext connection, Func<ConnectionContext, Task> serve)
    {
        var served = new Served(connection);
        _served.Value = served;
        try
        {
            await serve(connection);
        }
        finally
        {
            lock (served.Gate)
            {
                served.Ended.SetResult();
            }

            if (served.Terminal is { } terminal)
            {
                _byTerminal.TryRemove(KeyValuePair.Create(terminal, served));
            }
        }
    }

    /// <summary>Ends the terminal's last connection in favour of the one that is being served.</summary>
    /// <returns>False if that took too long.</returns>
    public async Task<bool> TakeOverAsync(string terminal)
    {
        Served served = _served.Value ?? throw new InvalidOperationException("No connection is being served.");
        Served? last;
        lock (_gate)
        {
            last = _byTerminal.GetValueOrDefault(terminal);
            served.Terminal = terminal;
            _byTerminal[terminal] = served;
        }

        if (last is null)
        {
            return true;
        }

        lock (last.Gate)
        {
            // Once it has been served, the connection is the web server's to dispose of.
            if (!last.Ended.Task.IsCompleted)
            {
                last.Connection.Abort(new ConnectionAbortedException("The terminal has connected again."));
            }
        }

        await last.Ended.Task.WaitAsync(LongestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return last.Ended.Task.IsCompleted;
    }

    private sealed class Served(ConnectionContext connection)
    {
        public ConnectionContext Connection => connection;

        public Lock Gate { get; } = new();

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public string? Terminal { get; set; }
    }
}
