using System;

namespace ShelterNet.Protocol.Lines;

/// <summary>The bytes are not a message of this protocol. The text says why and never quotes them.</summary>
public sealed class MessageException : Exception
{
    public MessageException(string message)
        : base(message)
    {
    }
}
