using MQTTnet;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace ShelterNet.Server.Links;

/// <summary>
/// One topic's retained message and its one reader. MQTTnet would search every session for each message, and every
/// retained message for each subscription, which with thousands of terminals takes minutes.
/// </summary>
internal sealed class Mailbox(string topic)
{
    private readonly Lock _gate = new();
    private byte[]? _retained;
    private (MqttSessionStatus Session, MqttQualityOfServiceLevel Qos)? _reader;

    public void Put(byte[] message)
    {
        lock (_gate)
        {
            _retained = message;
            Deliver(asRetained: false);
        }
    }

    public void Subscribe(MqttSessionStatus session, MqttQualityOfServiceLevel qos)
    {
        lock (_gate)
        {
            // MQTTnet keeps every message until it is acknowledged, so subscribing over and over must not bring more.
            bool again = _reader?.Session.Items == session.Items;
            _reader = (session, qos > MqttQualityOfServiceLevel.AtLeastOnce ? MqttQualityOfServiceLevel.AtLeastOnce : qos);
            if (!again)
            {
                Deliver(asRetained: true);
            }
        }
    }

    /// <param name="sessionItems">Tells the session that has gone from one that has taken its place.</param>
    public void Unsubscribe(object sessionItems)
    {
        lock (_gate)
        {
            _reader = _reader?.Session.Items == sessionItems ? null : _reader;
        }
    }

    private void Deliver(bool asRetained)
    {
        if (_retained is null || _reader is not var (session, qos))
        {
            return;
        }

        try
        {
            session.TryEnqueueApplicationMessage(new MqttApplicationMessage { Topic = topic, PayloadSegment = _retained, Retain = asRetained, QualityOfServiceLevel = qos }, out _);
        }
        catch (ObjectDisposedException)
        {
            // Its connection has just ended, and it gets the message when it subscribes again.
            _reader = null;
        }
    }
}
