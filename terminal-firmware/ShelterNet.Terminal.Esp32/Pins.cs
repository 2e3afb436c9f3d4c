namespace ShelterNet.Terminal.Esp32;

/// <summary>GPIO numbers on an ESP32-S3-DevKitC-1. A test holds hardware/README.md and the wiring diagram against these.</summary>
internal static class Pins
{
    public const int OuterBeam = 4;
    public const int InnerBeam = 5;

    public const int AdmitButton = 6;
    public const int SendOnButton = 7;
    public const int LeaveButton = 15;
    public const int UndoButton = 16;
    public const int NewEventButton = 17;

    public const int KeypadRow1 = 1;
    public const int KeypadRow2 = 2;
    public const int KeypadRow3 = 42;
    public const int KeypadRow4 = 41;
    public const int KeypadColumn1 = 40;
    public const int KeypadColumn2 = 39;
    public const int KeypadColumn3 = 47;
    public const int KeypadColumn4 = 21;

    public const int SignLoad = 10;
    public const int SignData = 11;
    public const int SignClock = 12;

    /// <summary>Left open. The SPI driver will not start without an input pin.</summary>
    public const int SignUnusedInput = 46;

    public const int CountedLamp = 48;
    public const int OfflineLamp = 18;
    public const int FaultLamp = 8;
    public const int OverruledLamp = 9;
    public const int ByHandLamp = 38;

    public const int WatchdogDone = 14;

    public const int BatteryData = 3;
    public const int BatteryClock = 13;
}
