using System.Buffers;
using System.IO.Pipelines;
using MQTTnet.Exceptions;
using ShelterNet.Protocol;
using ShelterNet.Server.Monitoring;

namespace ShelterNet.Server.Links;

/// <summary>
/// Stands between a socket and MQTTnet, which has no limits of its own. It reads the length in each packet's header
/// and ends the connection there, before the body is buffered, if the packet is too long or one too many.
/// </summary>
internal sealed class PacketGuard(IDuplexPipe transport, TokenBucket rate, Action<string> refused)
    : PipeReader, IDuplexPipe
{
    /// <summary>A whole message with its topic, and room for MQTT 5's properties.</summary>
    public const int MostPacketBytes = 2 * Limits.MessageBytes;

    private ReadOnlySequence<byte> _buffer;

    // The packet at the front of the buffer has been counted. MQTTnet takes one packet a read.
    private bool _counted;

    public PipeReader Input => this;

    public PipeWriter Output => transport.Output;

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        Checked(await transport.Input.ReadAsync(cancellationToken));

    public override bool TryRead(out ReadResult result)
    {
        bool read = transport.Input.TryRead(out result);
        result = read ? Checked(result) : result;
        return read;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        _counted &= _buffer.Slice(_buffer.Start, consumed).IsEmpty;
        transport.Input.AdvanceTo(consumed, examined);
    }

    public override void CancelPendingRead() => transport.Input.CancelPendingRead();

    public override void Complete(Exception? exception = null) => transport.Input.Complete(exception);

    /// <summary>From MQTT's fixed header: a type byte, then seven bits a byte. Null until all of that has come.</summary>
    private static long? PacketBytes(ReadOnlySequence<byte> buffer)
    {
        var reader = new SequenceReader<byte>(buffer);
        long body = 0;
        for (int shift = -7; reader.TryRead(out byte next); shift += 7)
        {
            body += shift < 0 ? 0 : (next & 0x7F) << shift;
            if (shift >= 0 && (next < 0x80 || shift == 21))
            {
                return next < 0x80 ? reader.Consumed + body : long.MaxValue;
            }
        }

        return null;
    }

    private ReadResult Checked(ReadResult result)
    {
        _buffer = result.Buffer;
        long? bytes = PacketBytes(_buffer);
        string? refusal = bytes switch
        {
            > MostPacketBytes => $"a packet is longer than {MostPacketBytes} bytes",
            { } when !_counted && !rate.TryTake() =>
                $"it sends more than {ReportRate.MessagesASecond} packets a second",
            _ => null,
        };
        _counted = bytes is not null;
        if (refusal is not null)
        {
            refused(refusal);
            throw new MqttCommunicationException(refusal);
        }

        // Left to itself, MQTTnet would read the same half packet from a closed connection for ever.
        return result.IsCompleted && !(bytes <= _buffer.Length) ? throw new MqttCommunicationException("The connection closed.") : result;
    }
}
