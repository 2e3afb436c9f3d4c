namespace nanoFramework.Runtime.Native;

internal static class Rtc
{
    /// <summary>The board sets the date only where it is before enrolment, which a PC's is not.</summary>
    public static void SetSystemTime(DateTime time) => throw new InvalidOperationException($"Enrolled at {time:u}.");
}
