using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ShelterNet.Protocol.Signs;
using ShelterNet.Terminal.Board;

namespace ShelterNet.Terminal.Tests.Board;

public class HardwareTests
{
    private static readonly (string Name, int Gpio)[] Firmware =
        Pins(File.ReadAllText(Repository.PathOf("terminal-firmware/ShelterNet.Terminal.Esp32/Pins.cs")), @"const int (?<name>\w+) = (?<gpio>\d+);");

    [Fact]
    public void The_pin_table_is_the_firmwares()
    {
        Assert.Equal(27, Firmware.Length);
        Assert.Equal(Firmware, Pins(File.ReadAllText(Repository.PathOf("hardware/README.md")), @"\| `(?<name>\w+)` \| (?<gpio>\d+) \|"));
    }

    [Fact]
    public void The_wiring_diagram_is_the_firmwares()
    {
        var labels = XDocument.Load(Repository.PathOf("hardware/wiring.svg")).Descendants().Where(element => element.Name.LocalName == "text");

        Assert.Equal(Firmware, Pins(string.Join('\n', labels.Select(label => label.Value)), @"GPIO(?<gpio>\d+) (?<name>\w+)"));
    }

    [Fact]
    public void No_pin_is_used_twice_or_belongs_to_booting_usb_flash_psram_or_the_serial_port()
    {
        Assert.Distinct(Firmware.Select(pin => pin.Gpio));
        Assert.DoesNotContain(Firmware, pin => pin.Gpio is 0 or 19 or 20 or (>= 22 and <= 37) or > 48);
        Assert.DoesNotContain(Firmware, pin => pin.Gpio is 43 or 44 or 45);

        // Pulled high, 46 would keep the board from being flashed.
        Assert.DoesNotContain(Firmware, pin => pin.Gpio == 46 && pin.Name != "SignUnusedInput");
    }

    [Fact]
    public void Every_library_of_the_board_project_is_pinned_in_packages_config()
    {
        static IEnumerable<XElement> All(string file, string name) => XDocument
            .Load(Repository.PathOf($"terminal-firmware/ShelterNet.Terminal.Esp32/{file}"))
            .Descendants().Where(element => element.Name.LocalName == name);

        var pinned = All("packages.config", "package")
            .Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}");
        var used = All("ShelterNet.Terminal.Esp32.nfproj", "Reference")
            .Select(reference => reference.Attribute("HintPath")?.Value.Split('\\')[1]);

        Assert.Equal(pinned.Order(), used.Order());
    }

    [Fact]
    public void The_flashing_steps_pin_the_flasher_and_delete_the_secret_only_after_a_report()
    {
        var steps = File.ReadAllLines(Repository.PathOf("hardware/bring-up.md"));

        Assert.Matches(@"nanoff --version 2\.[\d.]+$", Assert.Single(steps, step => step.Contains("tool install")));
        var deletion = Assert.Single(steps, step => step.Contains("del terminal.conf"));
        Assert.Matches("^shelternet terminals --wait .* && del", deletion);
    }

    [Theory]
    [InlineData(191, 0, 0, 0, 0x01)]
    [InlineData(184, 7, 0, 7, 0x80)]
    [InlineData(0, 0, 23, 0, 0x80)]
    [InlineData(191, 8, 24, 0, 0x01)]
    [InlineData(9, 15, 46, 7, 0x40)]
    public void Each_pixel_has_its_place_in_the_chain_of_modules(int x, int y, int chip, int digit, int bits)
    {
        var frame = new Frame();
        frame.Columns[x] = (ushort)(1 << y);

        var chips = MatrixChain.DigitsOf(frame);

        Assert.Equal((bits, bits), (chips[chip][digit], chips.Sum(digits => digits.Sum(value => value))));
    }

    private static (string Name, int Gpio)[] Pins(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => (match.Groups["name"].Value, int.Parse(match.Groups["gpio"].Value, CultureInfo.InvariantCulture))).Order()];
}
