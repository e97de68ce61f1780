//! The rates as an SVG chart.

use std::error::Error;

use plotters::prelude::*;

use super::{Method, Point};
use crate::model::SIZES;

/// The position on the logarithmic axis that stands for a rate of zero.
const NONE: f64 = -1.0;

fn style(method: Method) -> (&'static str, RGBColor, u32) {
    // The marks differ in size so that all three show where they coincide.
    match method {
        Method::Ours => ("lengths solved, bodies random", RGBColor(0, 114, 178), 6),
        Method::Enumerators => ("enumerators alone", RGBColor(230, 159, 0), 4),
        Method::Z3 => ("Z3 alone", RGBColor(60, 60, 60), 2),
    }
}

fn height(point: &Point) -> f64 {
    match point.frames {
        0 => NONE,
        _ => point.rate().log10().max(NONE / 2.0),
    }
}

#[allow(clippy::trivially_copy_pass_by_ref, reason = "plotters asks for it")]
fn label(power: &f64) -> String {
    if power.fract() != 0.0 {
        String::new()
    } else if *power <= NONE {
        "none".to_owned()
    } else {
        let (unit, suffix) = match power {
            6.0.. => (6.0, " M"),
            3.0.. => (3.0, " k"),
            _ => (0.0, ""),
        };
        format!("{:.0}{suffix}", 10_f64.powf(power - unit))
    }
}

/// Frames a minute against size, on a logarithmic scale.
///
/// # Errors
///
/// If the chart cannot be laid out.
pub fn plot(points: &[Point]) -> Result<String, Box<dyn Error>> {
    let widest = points.iter().map(|point| point.size).max().unwrap_or(0);
    let right = widest.saturating_add(widest / 50 + 1);
    let (bottom, top) = (
        NONE - 0.4,
        points.iter().map(height).fold(1.0, f64::max) + 2.0,
    );
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (800, 480)).into_drawing_area();
        page.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&page)
            .margin(15)
            .x_label_area_size(45)
            .y_label_area_size(70)
            .build_cartesian_2d(0..right, bottom..top)?;
        let valid = [
            (right.min(*SIZES.start()), bottom),
            (right.min(*SIZES.end()), top),
        ];
        chart.draw_series([Rectangle::new(valid, BLACK.mix(0.05).filled())])?;
        chart
            .configure_mesh()
            .max_light_lines(1)
            .light_line_style(TRANSPARENT)
            .y_labels(14)
            .y_label_formatter(&label)
            .label_style(("sans-serif", 16))
            .x_desc("frame size in bytes (valid sizes shaded)")
            .y_desc("frames a minute")
            .draw()?;
        for method in Method::ALL {
            let (name, color, radius) = style(method);
            let own = points.iter().filter(|point| point.method == method);
            let mut line: Vec<_> = own.map(|point| (point.size, height(point))).collect();
            line.sort_by_key(|place| place.0);
            if !line.is_empty() {
                let marks = color.filled().stroke_width(2);
                chart
                    .draw_series(LineSeries::new(line, marks).point_size(radius))?
                    .label(name)
                    .legend(move |(x, y)| Circle::new((x + 10, y), radius, color.filled()));
            }
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperRight)
            .label_font(("sans-serif", 16))
            .background_style(WHITE)
            .draw()?;
        page.present()?;
    }
    Ok(svg)
}
