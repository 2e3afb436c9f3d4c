using ShelterNet.Server.Monitoring;

namespace ShelterNet.Server.Links;

/// <summary>How much one terminal may send: many times what a busy door does, and too little to slow others.</summary>
internal static class ReportRate
{
    public const int MessagesASecond = 20;
    public const int Burst = 200;

    public static TokenBucket NewBucket(TimeProvider time) => new(time, MessagesASecond, Burst);
}
