use std::{
    fs::{self, File},
    io::{Read, Write},
    net::TcpStream,
    thread,
    time::{Duration, Instant},
};

use rustix::process::Signal;
use serialport::{SerialPort, TTYPort};

use crate::{
    peers::{Emulating, PATIENCE, exchange},
    sandbox::{DIAGONAL, Sandbox, assert_mentions, data, request, screen},
};

const ACK: [u8; 1] = [0x06];
const KEY: &[u8] = b"\x1bAT\x00\x00\x28\x14\x41\x61CGo\0";

fn connect(emulating: &Emulating) -> TcpStream {
    assert!(emulating.address.starts_with("127.0.0.1:"));
    let client = TcpStream::connect(&emulating.address).unwrap();
    client.set_read_timeout(Some(PATIENCE)).unwrap();
    client
}

/// Polls the send buffer until it has given so many bytes.
fn fetch(client: &mut (impl Read + Write), length: usize) -> Vec<u8> {
    let (start, mut bytes) = (Instant::now(), Vec::new());
    while bytes.len() < length && start.elapsed() < PATIENCE {
        let header = exchange(client, &request(b"S"), 3);
        assert_eq!(header[..2], [0x06, 0x11]);
        bytes.extend(exchange(client, &[], usize::from(header[2]) + 1));
        bytes.pop();
        thread::sleep(Duration::from_millis(5));
    }
    bytes
}

#[test]
fn a_pty_survives_its_clients_and_a_signal_writes_the_files() {
    for signal in [Signal::INT, Signal::TERM] {
        let sandbox = Sandbox::new();
        let mut emulating = Emulating::start(
            &sandbox,
            "--pty link --screenshot out.pbm --record out.bin --trace",
        );
        let packets = [1, 3, 5].map(|x| data(&[0x1b, b'R', b'S', x, 10, x, 13]));

        // It reads no answer, and dies in the middle of a packet.
        fs::write(
            sandbox.path("link"),
            [&packets[0][..], &DIAGONAL[..5]].concat(),
        )
        .unwrap();
        emulating.wait_for("offset 2: #RS 1,10,1,13");
        emulating.wait_for_warning("ends within a packet");

        // Unlike a serial library, a plain `open` drops nothing that waits.
        let mut client = File::options()
            .read(true)
            .write(true)
            .open(sandbox.path("link"))
            .unwrap();
        let answer = exchange(&mut client, &[&packets[1][..], &request(b"S")].concat(), 3);
        assert_eq!(answer, [0x06, 0x06, 0x11]);
        drop(client);

        fs::write(sandbox.path("link"), &packets[2]).unwrap();
        let run = emulating.stop(signal);
        assert_eq!(run.status, Some(0), "{}", run.stderr);
        assert_eq!(
            sandbox.picture("out.pbm"),
            screen(&[[1, 10, 1, 13], [3, 10, 3, 13], [5, 10, 5, 13]])
        );
        let sent: [&[u8]; 5] = [
            &packets[0],
            &DIAGONAL[..5],
            &packets[1],
            &request(b"S"),
            &packets[2],
        ];
        assert_eq!(sandbox.read("out.bin"), sent.concat());
        assert!(!sandbox.path("link").is_symlink());
    }
}

#[test]
fn a_tcp_client_gets_touches_from_standard_input() {
    let sandbox = Sandbox::new();
    let mut emulating = Emulating::start(&sandbox, "--tcp 0 --script -");
    assert_eq!(exchange(&mut connect(&emulating), &data(KEY), 1), ACK);
    let mut client = connect(&emulating);
    emulating.type_in("poke 1 1\ndown 10 10\n");
    assert_eq!(fetch(&mut client, 4), b"\x1bA\x01A");
    emulating.type_in("up\n");
    assert_eq!(fetch(&mut client, 4), b"\x1bA\x01a");
    assert_mentions(&emulating.stop(Signal::TERM).stderr, &["<stdin>:1", "poke"]);
}

#[test]
fn a_script_plays_in_real_time_on_stored_macros() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "in.kmc",
        "PowerOnMacro: #AT 0,0,40,20, 1,2, \"\"\nTouchMacro: 2 #SB \"up\"",
    );
    sandbox.write("script", "wait 300\ntap 5 5");
    let start = Instant::now();
    let emulating = Emulating::start(
        &sandbox,
        "--tcp localhost:0 --macros in.kmc --script script",
    );
    assert_eq!(fetch(&mut connect(&emulating), 6), b"\x1bA\x01\x01up");
    assert!(start.elapsed() >= Duration::from_millis(300));
}

#[test]
fn the_trace_shows_backlight_buzzer_and_ports() {
    let sandbox = Sandbox::new();
    let mut emulating = Emulating::start(&sandbox, "--tcp 0 --raw --trace");
    let answer = exchange(
        &mut connect(&emulating),
        b"#YZ0,#YH40,#YS1,#YM2,#YW2,1,#YE9,9,1,\x1bSB\x01!",
        1,
    );
    assert_eq!(answer, b"!");
    emulating.wait_for("; backlight 40%, buzzer on, outputs 00000010, expansion [9]");
}

#[test]
fn a_baud_rate_slows_both_directions() {
    let sandbox = Sandbox::new();
    let emulating = Emulating::start(&sandbox, "--tcp 0 --raw --baud 4800");
    let start = Instant::now();
    let answer = exchange(
        &mut connect(&emulating),
        &[b"\x1bSB\x78", &[b'x'; 120][..]].concat(),
        120,
    );
    assert_eq!(answer, [b'x'; 120]);
    assert!(
        start.elapsed() >= Duration::from_millis(500),
        "244 bytes at 480 a second"
    );
}

#[test]
fn a_character_display_on_a_serial_port() {
    let sandbox = Sandbox::new();
    let (mut host, terminal) = TTYPort::pair().unwrap();
    let arguments = format!(
        "--port {} --device ser162 --screenshot out.txt --trace",
        terminal.name().unwrap()
    );
    let emulating = Emulating::start(&sandbox, &arguments);
    host.write_all(b"\x1bO\x03\x02Hi").unwrap();
    assert_mentions(&emulating.stop(Signal::INT).stdout, &["offset 4: 'H'"]);
    assert_eq!(
        sandbox.text("out.txt"),
        format!("{:16}\n{:16}\n", "", "  Hi")
    );
}

#[test]
fn a_link_that_a_killed_run_left_is_replaced() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink("gone", sandbox.path("link")).unwrap();
    let _emulating = Emulating::start(&sandbox, "--pty link");
    assert!(sandbox.path("link").exists());
}

#[test]
fn refuses_to_start_where_it_cannot_work() {
    let sandbox = Sandbox::new();
    sandbox.write("precious", "keep");
    let first = Emulating::start(&sandbox, "--tcp 0");
    sandbox.refuse(
        &format!("emulate --headless --tcp {}", first.address),
        &[&first.address, "in use"],
    );
    sandbox.refuse(
        "emulate --headless --pty precious --record precious",
        &["precious", "exists"],
    );
    sandbox.refuse(
        "emulate --headless --pty link --screenshot nowhere/out.png",
        &["nowhere/out.png"],
    );
    sandbox.refuse(
        "emulate --headless --port missing",
        &["missing", "No such file"],
    );
    for arguments in ["", "--tcp 0.0.0.0:0", "--tcp 0 --pty link"] {
        assert_eq!(
            sandbox
                .run(&format!("emulate --headless {arguments}"))
                .status,
            Some(2)
        );
    }
    if !cfg!(feature = "sdl") {
        sandbox.refuse("emulate --pty link", &["--headless", "--features sdl"]);
    }
}
