using System.Buffers;
using System.Collections.Concurrent;
using Microsoft.AspNetCore.Connections;
using MQTTnet.AspNetCore;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Protocol;
using MQTTnet.Server;
using ShelterNet.Protocol;
using ShelterNet.Protocol.Lines;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Broker;

/// <summary>
/// MQTTnet's broker, on one of Kestrel's ports. MQTTnet allows everything unless told otherwise, so every connect,
/// subscribe and publish is judged here. Reports go to the inbox and to no subscriber.
/// </summary>
internal sealed partial class EmbeddedBroker : IBroker
{
    private const string SecretHashItem = "secret-hash";
    private const int MostQueuedForATerminal = 32;

    private readonly MqttConnectionHandler _connections = new();
    private readonly ConcurrentDictionary<string, byte[]> _signedInWith = new();
    private readonly ConcurrentDictionary<string, Mailbox> _mailboxes = new();
    private readonly MqttServer _server;
    private readonly Coordinator _coordinator;
    private readonly ReportInbox _inbox;
    private readonly ILogger _log;

    public EmbeddedBroker(Coordinator coordinator, ReportInbox inbox, ILogger<EmbeddedBroker> log)
    {
        (_coordinator, _inbox, _log) = (coordinator, inbox, log);
        MqttServerOptions options = new MqttServerOptionsBuilder().WithoutDefaultEndpoint().WithPersistentSessions(false)
            .WithDefaultCommunicationTimeout(TimeSpan.FromSeconds(20)).WithMaxPendingMessagesPerClient(MostQueuedForATerminal).Build();
        _server = new MqttServer(options, [_connections], MqttNetNullLogger.Instance);
        _server.ValidatingConnectionAsync += JudgeConnection;
        _server.InterceptingSubscriptionAsync += JudgeSubscription;
        _server.InterceptingPublishAsync += JudgePublishAsync;
        _server.ClientSubscribedTopicAsync += async subscribed =>
            MailboxOf(subscribed.TopicFilter.Topic).Subscribe(await _server.GetSessionAsync(subscribed.ClientId), subscribed.TopicFilter.QualityOfServiceLevel);
        _server.ClientUnsubscribedTopicAsync += left => Unsubscribe([left.TopicFilter], left.SessionItems);
        _server.ClientDisconnectedAsync += gone => Unsubscribe(Topics.SentTo(gone.ClientId), gone.SessionItems);
    }

    public string? Problem => null;

    public int Connections => 1;

    public int MostAtOnce => 1;

    public Task StartAsync() => _server.StartAsync();

    /// <summary>Serves one connection until it ends.</summary>
    public Task ServeAsync(ConnectionContext connection)
    {
        connection.Transport = new PacketGuard(connection.Transport, new Allowance(_coordinator.Time), cause => LogDropped(connection.RemoteEndPoint, cause));
        return _connections.OnConnectedAsync(connection);
    }

    public Task PublishAsync(string topic, byte[] message)
    {
        MailboxOf(topic).Put(message);
        return Task.CompletedTask;
    }

    public async Task DropRevokedAsync()
    {
        var revoked = _coordinator.Read(city => _signedInWith.Where(pair => !pair.Value.AsSpan().SequenceEqual(city.Doors.GetValueOrDefault(pair.Key)?.SecretHash)).ToList());
        foreach (var terminal in revoked.Where(_signedInWith.TryRemove))
        {
            try
            {
                await _server.DisconnectClientAsync(terminal.Key, MqttDisconnectReasonCode.NotAuthorized);
            }
            catch (InvalidOperationException)
            {
                // It was not connected.
            }
        }
    }

    public Task StopAsync() => _server.StopAsync();

    public void Dispose() => _server.Dispose();

    private Mailbox MailboxOf(string topic) => _mailboxes.GetOrAdd(topic, name => new Mailbox(name));

    private Task Unsubscribe(string[] topics, object sessionItems)
    {
        Array.ForEach(topics, topic => _mailboxes.GetValueOrDefault(topic)?.Unsubscribe(sessionItems));
        return Task.CompletedTask;
    }

    private Task JudgeConnection(ValidatingConnectionEventArgs connection)
    {
        // The client id must be the user name, since the same client id takes over a session.
        string id = connection.UserName ?? "";
        byte[]? hash = _coordinator.Read(city => city.Doors.GetValueOrDefault(id)?.SecretHash);
        if (hash is not null && connection.ClientId == id && TerminalSecret.Matches(connection.Password ?? "", hash))
        {
            connection.SessionItems[SecretHashItem] = _signedInWith[id] = hash;
        }
        else
        {
            connection.ReasonCode = MqttConnectReasonCode.NotAuthorized;
            LogDropped(connection.RemoteEndPoint, hash is null ? "its user name is no enrolled terminal"
                : connection.ClientId != id ? $"its client id is not its user name, {id}"
                : $"the secret for {id} is wrong");
        }

        return Task.CompletedTask;
    }

    private Task JudgeSubscription(InterceptingSubscriptionEventArgs subscription)
    {
        if (!Topics.SentTo(subscription.ClientId).Contains(subscription.TopicFilter.Topic))
        {
            subscription.ProcessSubscription = false;
            subscription.Response.ReasonCode = MqttSubscribeReasonCode.UnspecifiedError;
        }

        return Task.CompletedTask;
    }

    // MQTTnet acknowledges whatever this decides, unless the connection is closed. So that is how a report is refused.
    private async Task JudgePublishAsync(InterceptingPublishEventArgs publish)
    {
        publish.ProcessPublish = false;
        publish.CloseConnection = true;
        bool secretHolds = _signedInWith.TryGetValue(publish.ClientId, out byte[]? hash) && hash.AsSpan().SequenceEqual(publish.SessionItems[SecretHashItem] as byte[]);
        if (!secretHolds || publish.ApplicationMessage.Topic != Topics.Report(publish.ClientId))
        {
            LogForbidden(publish.ClientId);
            return;
        }

        try
        {
            await _inbox.StoreAsync(publish.ClientId, publish.ApplicationMessage.Payload.ToArray());
            publish.CloseConnection = false;
        }
        catch (Exception problem) when (problem is MessageException or IOException)
        {
            // The inbox has counted or logged it.
        }
    }

    [LoggerMessage(LogLevel.Warning, "The MQTT connection from {Address} was ended: {Cause}")]
    private partial void LogDropped(System.Net.EndPoint? address, string cause);

    [LoggerMessage(LogLevel.Warning, "{Terminal} published where it may not, and was disconnected")]
    private partial void LogForbidden(string terminal);
}
