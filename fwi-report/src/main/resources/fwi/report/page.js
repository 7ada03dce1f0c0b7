for (const slider of document.querySelectorAll('.slider')) {
  const input = slider.querySelector('input');
  const stops = slider.querySelectorAll('data');
  // The first image of each figure is its model; the second is its colour bar.
  const images = [...slider.querySelectorAll('svg')].map(svg => svg.querySelector('image'));
  const show = () => {
    const stop = stops[input.value];
    const pictures = stop.value.split(' ');
    images.forEach((image, i) => { image.href.baseVal = pictures[i]; });
    slider.querySelector('output').textContent = stop.title;
    input.setAttribute('aria-valuetext', stop.title);
  };
  input.addEventListener('input', show);
  show();
}
for (const choice of document.querySelectorAll('.choice')) {
  const buttons = choice.querySelectorAll('button');
  const sections = choice.querySelectorAll('section');
  buttons.forEach(pressed => pressed.addEventListener('click', () => buttons.forEach((button, i) => {
    button.setAttribute('aria-pressed', button === pressed);
    sections[i].hidden = button !== pressed;
  })));
}
