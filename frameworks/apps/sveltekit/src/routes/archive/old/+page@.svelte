<p>The old catalogue.</p>
