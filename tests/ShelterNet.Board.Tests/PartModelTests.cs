using System.Device.I2c;
using System.Device.Spi;
using Iot.Device.Max7219;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;

namespace ShelterNet.Board.Tests;

/// <summary>The bench's chips, driven by Iot.Device.Bindings, so that the firmware is not their only check.</summary>
public class PartModelTests
{
    [Fact]
    public void The_usual_MAX7219_driver_lights_the_picture_that_it_was_given()
    {
        var random = new Random(1);
        var frame = new Frame();
        Enumerable.Range(0, Frame.Width).Select(_ => (ushort)random.Next()).ToArray().CopyTo(frame.Columns, 0);
        var digits = MatrixChain.DigitsOf(frame);
        var chain = new LedChain(new Clock());
        chain.PowerOn();
        Assert.Equal([0], chain.Columns.Distinct());
        using var driver = new Max7219(new SpiWire(chain), MatrixChain.Chips);

        driver.Init();
        driver.Brightness(2);
        for (var at = 0; at < 8 * MatrixChain.Chips; at++)
        {
            driver[at / 8, at % 8] = digits[at / 8][at % 8];
        }

        driver.Flush();

        Assert.Equal(frame.Columns, chain.Columns);
        Assert.Equal([2], chain.Brightnesses);
    }

    [Fact]
    public void The_usual_INA219_driver_reads_the_batterys_voltage()
    {
        using var driver = new Iot.Device.Adc.Ina219(new I2cWire(new Ina219 { Millivolts = 12_804 }));

        Assert.Equal(12.804, driver.ReadBusVoltage().Volts, 0.0001);
    }

    private sealed class SpiWire(LedChain chain) : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => new(1);

        public override void Write(ReadOnlySpan<byte> buffer) => chain.Latch(buffer);

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }

    private sealed class I2cWire(Ina219 chip) : I2cDevice
    {
        private int _register;

        public override I2cConnectionSettings ConnectionSettings => new(1, Ina219.Address);

        public override void Write(ReadOnlySpan<byte> buffer) => _register = buffer[0];

        public override void Read(Span<byte> buffer) =>
            System.Buffers.Binary.BinaryPrimitives.WriteUInt16BigEndian(buffer, (ushort)chip.Register(_register));

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            Write(writeBuffer);
            Read(readBuffer);
        }
    }
}
