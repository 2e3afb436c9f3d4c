using System.Device.I2c;
using System.Device.Spi;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;

namespace ShelterNet.Terminal.Esp32;

internal sealed class SpiDevice(SpiConnectionSettings settings) : System.Device.Spi.SpiDevice
{
    private const int SignLoad = 10;

    public override SpiConnectionSettings ConnectionSettings => settings;

    public static new SpiDevice Create(SpiConnectionSettings settings) =>
        settings is { ChipSelectLine: SignLoad, Mode: SpiMode.Mode0, ClockFrequency: <= 10_000_000 }
            ? new SpiDevice(settings)
            : throw new ArgumentException("A MAX7219 would not hear this.");

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        LedChain sign = Interpreter.Current.Circuit.Sign;
        Interpreter.Current.Stall(sign.TransferMs);
        sign.Latch(buffer);
    }

    public override void Read(Span<byte> buffer) => throw new NotSupportedException();

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        throw new NotSupportedException();
}

internal enum I2cTransferStatus
{
    FullTransfer,
    ClockStretchTimeout,
    SlaveAddressNotAcknowledged,
}

internal readonly record struct I2cTransferResult(I2cTransferStatus Status);

/// <summary>Unlike .NET's, nanoFramework's gives a status where a transfer fails.</summary>
internal sealed class I2cDevice(I2cConnectionSettings settings)
{
    private const int TimeoutMs = 1000;

    public static I2cDevice Create(I2cConnectionSettings settings) => new(settings);

    public I2cTransferResult WriteRead(byte[] register, byte[] answer)
    {
        Ina219 chip = Interpreter.Current.Circuit.Battery;
        chip.Transfers++;
        if (chip.BusStuck)
        {
            Interpreter.Current.Stall(TimeoutMs);
            return new(I2cTransferStatus.ClockStretchTimeout);
        }

        if (!chip.Fitted || settings.DeviceAddress != Ina219.Address)
        {
            return new(I2cTransferStatus.SlaveAddressNotAcknowledged);
        }

        System.Buffers.Binary.BinaryPrimitives.WriteUInt16BigEndian(answer, (ushort)chip.Register(register[0]));
        return new(I2cTransferStatus.FullTransfer);
    }
}
