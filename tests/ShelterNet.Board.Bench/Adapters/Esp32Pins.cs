namespace nanoFramework.Hardware.Esp32;

/// <summary>Each has the number of the GPIO that hardware/README.md wires it to.</summary>
internal enum DeviceFunction
{
    I2C1_DATA = 3,
    SPI1_MOSI = 11,
    SPI1_CLOCK = 12,
    I2C1_CLOCK = 13,
    SPI1_MISO = 46,
}

internal static class Configuration
{
    public static void SetPinFunction(int pin, DeviceFunction function) =>
        ArgumentOutOfRangeException.ThrowIfNotEqual(pin, (int)function);
}
