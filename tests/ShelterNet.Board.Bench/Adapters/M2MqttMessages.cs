namespace nanoFramework.M2Mqtt.Messages;

internal enum MqttQoSLevel
{
    AtMostOnce,
    AtLeastOnce,
}

internal enum MqttReasonCode
{
    Success,
    NotAuthorized,
}

internal sealed record MqttMsgPublishEventArgs(string Topic, byte[] Message);

internal sealed record MqttMsgPublishedEventArgs(bool IsPublished);
